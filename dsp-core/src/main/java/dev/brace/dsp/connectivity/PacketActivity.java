package dev.brace.dsp.connectivity;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.MissingSamples;
import dev.brace.dsp.filter.Resampler;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.spectrum.PowerSpectrum;
import dev.brace.dsp.wavelet.Wavelet;
import dev.brace.dsp.wavelet.WaveletPackets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Holds one channel's wavelet packet energies, in windows of 4 s that advance by 1 s.
 *
 * @param logEnergies the time series of each node of {@link WaveletPackets}
 * @param entropies each node's mean entropy over the windows
 * @param skippedWindows how many windows were left out for a gap, a flat second or a NaN
 */
public record PacketActivity(double[][] logEnergies, double[] entropies, int skippedWindows) {
    public static final int WINDOW_S = 4;
    public static final int MIN_WINDOWS = 20;
    /** At this depth a component is at most 8 Hz wide. */
    public static final int MIN_DEPTH = 3;
    /** At this depth a component has two coefficients in each window. */
    public static final int MAX_DEPTH = 8;

    private static final int RATE_HZ = 128;
    private static final int MIN_RATE_HZ = 100;
    private static final double MAX_FREQUENCY_HZ = 40;
    private static final List<FilterSpec> FILTERS = List.of(FilterSpec.highPass(4, 0.5), FilterSpec.lowPass(12, 44));
    private static final double MAX_GAP_S = 0.1;
    private static final double[] HANN = PowerSpectrum.hannWindow(WINDOW_S * RATE_HZ);

    /** Analyses the signal's first channel. */
    public static PacketActivity of(Signal signal, int depth) {
        // The rate is rounded because a rate measured from timestamps may be just under the minimum.
        if (Math.round(signal.rateHz()) < MIN_RATE_HZ) {
            throw new BadInputException("its EEG has " + Math.round(signal.rateHz())
                    + " samples a second. Use a recording with " + MIN_RATE_HZ + " or more.");
        }
        double[] samples = resampled(signal);
        BitSet invalid = invalidSeconds(signal);
        int windows = Math.max(0, samples.length / RATE_HZ - WINDOW_S + 1);
        int[] startsS = IntStream.range(0, windows)
                .filter(s -> invalid.get(s, s + WINDOW_S).isEmpty())
                .toArray();
        if (startsS.length < MIN_WINDOWS) {
            throw new BadInputException(
                    windows < MIN_WINDOWS
                            ? "it lasts " + samples.length / RATE_HZ
                                    + " s, which is too short to correlate. Use a recording of "
                                    + (MIN_WINDOWS + WINDOW_S) + " s or more."
                            : signal.labels().get(0) + " is flat, broken by gaps or not a number in "
                                    + (windows - startsS.length)
                                    + " of " + windows + " windows, and " + MIN_WINDOWS
                                    + " must remain. Choose another channel, or leave this file out.");
        }
        double[][] logEnergies = new double[2 << depth][startsS.length];
        double[] entropies = new double[logEnergies.length];
        double[] window = new double[HANN.length];
        for (int w = 0; w < startsS.length; w++) {
            int from = startsS[w] * RATE_HZ;
            // Without the taper, the step where the ends are joined would move every component together.
            Arrays.setAll(window, i -> HANN[i] * samples[from + i]);
            WaveletPackets packets = WaveletPackets.of(window, Wavelet.DB4, depth);
            RowMatrices.addScaled(entropies, 1.0 / startsS.length, packets.entropies());
            for (int node = 1; node < logEnergies.length; node++) {
                logEnergies[node][w] = Math.log(packets.energies()[node] + Double.MIN_NORMAL);
            }
        }
        return new PacketActivity(logEnergies, entropies, windows - startsS.length);
    }

    /** Returns the nodes below 40 Hz of the basis with the least entropy. Each recording has the same weight. */
    public static List<Integer> bestBasis(List<PacketActivity> recordings) {
        double[] costs = new double[recordings.get(0).entropies.length];
        recordings.forEach(recording -> RowMatrices.addScaled(costs, 1, recording.entropies));
        return WaveletPackets.bestBasis(costs, MIN_DEPTH).stream()
                .filter(node -> fromHz(node) < MAX_FREQUENCY_HZ)
                .toList();
    }

    public static double fromHz(int node) {
        return WaveletPackets.bandStart(node) * RATE_HZ / 2;
    }

    public static double toHz(int node) {
        return fromHz(node) + WaveletPackets.bandWidth(node) * RATE_HZ / 2;
    }

    public int windowCount() {
        return logEnergies[1].length;
    }

    /** Returns the Pearson correlation between the time series of each pair of nodes, or 0 where one is constant. */
    public double[][] correlations(List<Integer> basis) {
        double[][] series = RowMatrices.centred(
                basis.stream().map(node -> logEnergies[node]).toArray(double[][]::new));
        double[][] products = RowMatrices.meanProducts(series, series);
        double[][] out = new double[series.length][series.length];
        for (int a = 0; a < out.length; a++) {
            for (int b = 0; b < out.length; b++) {
                double scale = Math.sqrt(products[a][a] * products[b][b]);
                out[a][b] = a == b ? 1 : scale > 0 ? products[a][b] / scale : 0;
            }
        }
        return out;
    }

    private static double[] resampled(Signal signal) {
        double[] held = signal.values()[0].clone();
        MissingSamples.fillByHolding(held);
        Resampler resampler = new Resampler(signal.rateHz(), RATE_HZ, 1);
        DoubleStream.Builder out = DoubleStream.builder();
        for (double value : ZeroPhaseFilter.apply(new double[][] {held}, signal.rateHz(), FILTERS)[0]) {
            resampler.push(0, new double[] {value}, (timeS, sample) -> out.add(sample[0]));
        }
        return out.build().toArray();
    }

    private static BitSet invalidSeconds(Signal signal) {
        double[] values = signal.values()[0];
        BitSet invalid = new BitSet();
        BitSet moving = new BitSet();
        for (int i = 1; i < values.length; i++) {
            int second = (int) (i / signal.rateHz());
            if (!Double.isFinite(values[i]) || Math.abs(signal.timesS()[i] - signal.timesS()[i - 1]) > MAX_GAP_S) {
                invalid.set(second);
            } else if (values[i] != values[i - 1] && second == (int) ((i - 1) / signal.rateHz())) {
                moving.set(second);
            }
        }
        moving.flip(0, (int) (values.length / signal.rateHz()) + 1);
        invalid.or(moving);
        return invalid;
    }
}
