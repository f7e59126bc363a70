package dev.brace.dsp.scalp;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Applies PREP's tests for a bad electrode to one-second windows of a copy without drift or mains hum. Each RMS is a
 * median over the windows. A channel with a large RMS passes if the most similar channel is large too, so blinks do not
 * make a channel bad.
 */
final class BadChannelDetector {
    private static final double MAX_Z = 5;
    /**
     * Where channels are very similar, a small difference has a large z-score. An outlier must therefore also differ by
     * this factor.
     */
    private static final double MIN_FACTOR = 3;

    private static final double FLAT_FRACTION = 0.05;
    private static final double MIN_CORRELATION = 0.4;
    private static final double MAX_UNCORRELATED_FRACTION = 0.2;
    /** On a sparse cap a good electrode, such as T7, is far from the others and often uncorrelated with all of them. */
    private static final double MAX_UNCORRELATED_FRACTION_IF_SPARSE = 0.7;

    private static final int MIN_DENSE_CHANNELS = 24;
    /** Fewer channels than this give too little information for a comparison. */
    private static final int MIN_CHANNELS_TO_COMPARE = 8;

    private final Map<Integer, String> unusable = new TreeMap<>();
    private final double[][] lowBand;
    private final double[][] highBand;
    private final int windowSamples;

    BadChannelDetector(Signal eeg) {
        int channels = eeg.channels().size();
        windowSamples = Math.min(eeg.samples(), Math.max(2, (int) eeg.rateHz()));
        highBand = ZeroPhaseFilter.apply(
                eeg.values(),
                eeg.rateHz(),
                List.of(FilterSpec.highPass(2, 1), FilterSpec.notch(50), FilterSpec.notch(60)));
        lowBand = ZeroPhaseFilter.apply(highBand, eeg.rateHz(), List.of(FilterSpec.lowPass(4, 45)));
        double[] rmsByChannel = new double[channels];
        for (int c = 0; c < channels; c++) {
            for (int i = 0; i < eeg.samples(); i++) {
                highBand[c][i] -= lowBand[c][i];
            }
            rmsByChannel[c] = medianRms(lowBand[c], new double[eeg.samples()]);
        }
        double typicalRms = RowMatrices.median(
                Arrays.stream(rmsByChannel).filter(rms -> rms > 0).toArray());
        for (int c = 0; c < channels; c++) {
            double[] raw = eeg.values()[c];
            if (!Arrays.stream(raw).allMatch(Double::isFinite)) {
                unusable.put(c, "not a number");
            } else if (rmsByChannel[c] < FLAT_FRACTION * typicalRms || RowMatrices.isConstant(raw)) {
                unusable.put(c, "flat");
            }
        }
    }

    /** Returns the channels that are bad under any reference, each with its reason. */
    Map<Integer, String> unusable() {
        return unusable;
    }

    /**
     * Returns the unusable channels, and those that are outliers once the reference is subtracted. The reference is a
     * function of one sample of every channel.
     */
    Map<Integer, String> findBadChannels(ToDoubleFunction<double[]> reference) {
        Map<Integer, String> bad = new TreeMap<>(unusable);
        int[] usable = IntStream.range(0, lowBand.length)
                .filter(c -> !bad.containsKey(c))
                .toArray();
        if (usable.length < MIN_CHANNELS_TO_COMPARE) {
            return bad;
        }
        double[] lowBandReference = mapSamples(lowBand, reference);
        double[] highBandReference = mapSamples(highBand, reference);
        double[] rmsByChannel = Arrays.stream(usable)
                .mapToDouble(c -> medianRms(lowBand[c], lowBandReference))
                .toArray();
        double[] noise = IntStream.range(0, usable.length)
                .mapToDouble(u -> medianRms(highBand[usable[u]], highBandReference) / rmsByChannel[u])
                .toArray();
        double[][] correlationSums = new double[usable.length][usable.length];
        double[] uncorrelated = correlate(usable, lowBandReference, correlationSums);
        for (int u = 0; u < usable.length; u++) {
            double[] ownCorrelations = correlationSums[u];
            int mostSimilar = IntStream.range(0, ownCorrelations.length)
                    .boxed()
                    .max(Comparator.comparingDouble(v -> ownCorrelations[v]))
                    .orElseThrow();
            if (isOutlier(rmsByChannel, u) && rmsByChannel[u] > 2 * rmsByChannel[mostSimilar]) {
                bad.put(usable[u], "deviation");
            } else if (isOutlier(noise, u) && noise[u] > FLAT_FRACTION) {
                bad.put(usable[u], "high-frequency noise");
            } else if (uncorrelated[u]
                    > (usable.length < MIN_DENSE_CHANNELS
                            ? MAX_UNCORRELATED_FRACTION_IF_SPARSE
                            : MAX_UNCORRELATED_FRACTION)) {
                bad.put(usable[u], "low correlation");
            }
        }
        return bad;
    }

    static double[] mapSamples(double[][] byChannel, ToDoubleFunction<double[]> ofSample) {
        double[] sample = new double[byChannel.length];
        double[] series = new double[byChannel[0].length];
        Arrays.setAll(series, i -> ofSample.applyAsDouble(RowMatrices.column(byChannel, i, sample)));
        return series;
    }

    private static boolean isOutlier(double[] values, int which) {
        double median = RowMatrices.median(values);

        return values[which] > Math.max(median + MAX_Z * RowMatrices.robustSd(values), MIN_FACTOR * median);
    }

    /**
     * Sums each pair's correlations, and returns for each channel the fraction of windows in which it correlates with
     * no other.
     */
    private double[] correlate(int[] usable, double[] referenceSeries, double[][] sums) {
        int windows = referenceSeries.length / windowSamples;
        double[] fractions = new double[usable.length];
        for (int w = 0; w < windows; w++) {
            int from = w * windowSamples;
            double[][] pieces = Arrays.stream(usable)
                    .mapToObj(c -> referencedWindow(lowBand[c], referenceSeries, from))
                    .toArray(double[][]::new);
            double[] norms = Arrays.stream(pieces)
                    .mapToDouble(piece -> Math.sqrt(RowMatrices.dot(piece, piece)))
                    .toArray();
            double[] best = new double[usable.length];
            for (int a = 0; a < usable.length; a++) {
                for (int b = 0; b < a; b++) {
                    double r = RowMatrices.dot(pieces[a], pieces[b]) / Math.max(Double.MIN_NORMAL, norms[a] * norms[b]);
                    sums[a][b] += r;
                    sums[b][a] += r;
                    best[a] = Math.max(best[a], Math.abs(r));
                    best[b] = Math.max(best[b], Math.abs(r));
                }
            }
            Arrays.setAll(fractions, u -> fractions[u] + (best[u] < MIN_CORRELATION ? 1.0 / windows : 0));
        }
        return fractions;
    }

    private double medianRms(double[] values, double[] referenceSeries) {
        return RowMatrices.median(IntStream.range(0, values.length / windowSamples)
                .mapToObj(w -> referencedWindow(values, referenceSeries, w * windowSamples))
                .mapToDouble(piece -> Math.sqrt(RowMatrices.dot(piece, piece) / windowSamples))
                .toArray());
    }

    private double[] referencedWindow(double[] values, double[] referenceSeries, int from) {
        double[] piece = new double[windowSamples];
        Arrays.setAll(piece, i -> values[from + i] - referenceSeries[from + i]);
        return piece;
    }
}
