package dev.brace.dsp.asr;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.spatial.Whitening;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Holds the statistics of clean EEG for artefact subspace reconstruction (ASR). They are valid for data at the same
 * rate and through the same filters, which must include a high-pass.
 *
 * @param axes the principal directions, each a unit vector over the channels; there are as many as the data's rank
 * @param spreads the RMS of clean data along each axis
 * @param limits the RMS along each axis, over half a second, above which the signal is an artefact
 */
public record AsrCalibration(double rateHz, double[][] axes, double[] spreads, double[] limits) {
    /** The cutoff is in standard deviations. */
    public static final double DEFAULT_CUTOFF = 20;

    private static final double WINDOW_S = 0.5;
    private static final int MIN_WINDOWS = 20;
    private static final double MAX_RATE_HZ = 100_000;
    private static final double CLEAN_DEVIATIONS = 3.5;
    private static final double MAX_NOISY_CHANNEL_SHARE = 0.075;
    private static final double OFFLINE_STEP_S = 0.1;

    public AsrCalibration {
        boolean validShape = axes.length > 0
                && spreads.length == axes.length
                && limits.length == axes.length
                && Arrays.stream(axes).allMatch(axis -> axis.length == axes[0].length && axis.length >= axes.length);
        boolean positive = DoubleStream.concat(Arrays.stream(spreads), Arrays.stream(limits))
                .allMatch(value -> value > 0 && Double.isFinite(value));
        if (!validShape || !positive || !RowMatrices.allFinite(axes) || !(rateHz > 0 && rateHz <= MAX_RATE_HZ)) {
            throw new BadInputException("the ASR calibration is damaged. Calibrate again.");
        }
    }

    /**
     * Fits a calibration to the clean parts of the data, which it finds itself.
     *
     * @param cutoff the number of standard deviations by which an artefact's RMS exceeds the usual RMS; a lower value
     *     removes more
     */
    public static AsrCalibration fit(double[][] byChannel, double rateHz, double cutoff) {
        int window = windowSamples(rateHz);
        if (!(cutoff > 0 && Double.isFinite(cutoff))) {
            throw new BadInputException("ASR's cutoff must be above 0. The usual one is 20.");
        }
        if (byChannel[0].length < MIN_WINDOWS * (window - 1)) {
            throw new BadInputException("ASR needs at least 10 s to learn the baseline. Use a longer recording.");
        }
        if (!RowMatrices.allFinite(byChannel)) {
            throw new BadInputException(
                    "ASR cannot learn from samples that are not numbers. Cut them out or fill them in.");
        }
        double[][] cleanData = cleanWindows(byChannel, window);
        DMatrixRMaj covariance = new DMatrixRMaj(RowMatrices.meanProducts(cleanData, cleanData));
        if (!(CommonOps_DDRM.trace(covariance) > 0)) {
            throw new BadInputException("ASR cannot learn from channels that are all flat. Check the electrodes.");
        }
        double[][] axes = Whitening.of(covariance, cleanData.length).get2DData();
        double[] spreads = Arrays.stream(axes)
                .mapToDouble(axis -> 1 / Math.sqrt(RowMatrices.dot(axis, axis)))
                .toArray();
        for (int k = 0; k < axes.length; k++) {
            double spread = spreads[k];
            axes[k] = Arrays.stream(axes[k]).map(weight -> weight * spread).toArray();
        }
        double[][] projected = RowMatrices.multiply(axes, cleanData);
        double[] limits = new double[axes.length];
        Arrays.setAll(limits, k -> Math.max(spreads[k], robustLimit(rmsByWindow(projected[k], window), cutoff)));
        return new AsrCalibration(rateHz, axes, spreads, limits);
    }

    public int channels() {
        return axes[0].length;
    }

    /**
     * Cleans a whole recording offline. Each sample is assessed by the half second around it, so that the start of an
     * artefact is removed too.
     */
    public double[][] clean(double[][] byChannel) {
        int samples = byChannel[0].length;
        int window = windowSamples(rateHz);
        int step = (int) Math.ceil(OFFLINE_STEP_S * rateHz);
        SubspaceReconstructor reconstruction = new SubspaceReconstructor(this);
        double[][] out = new double[channels()][samples];
        double[] sample = new double[channels()];
        int observed = 0;
        for (int t = 0; t < samples; t++) {
            if (t % step == 0) {
                for (; observed < Math.min(samples, t + step + window / 2); observed++) {
                    reconstruction.addSample(RowMatrices.column(byChannel, observed, sample));
                }
                reconstruction.updateArtefactSubspace();
            }
            reconstruction.reconstruct(
                    RowMatrices.column(byChannel, t, sample), t < step ? 1 : (t % step + 1.0) / step);
            for (int c = 0; c < sample.length; c++) {
                out[c][t] = sample[c];
            }
        }
        return out;
    }

    static int windowSamples(double rateHz) {
        return (int) Math.max(2, Math.ceil(WINDOW_S * rateHz));
    }

    /**
     * Returns the windows in which few channels have a high RMS, joined end to end. At least the cleaner half of the
     * windows is kept.
     */
    private static double[][] cleanWindows(double[][] byChannel, int window) {
        double[] noisyChannelCounts = new double[byChannel[0].length / window];
        for (double[] channel : byChannel) {
            double[] rms = rmsByWindow(channel, window);
            double limit = robustLimit(rms, CLEAN_DEVIATIONS);
            Arrays.setAll(noisyChannelCounts, w -> noisyChannelCounts[w] + (rms[w] > limit ? 1 : 0));
        }
        double maxNoisyChannels =
                Math.max(MAX_NOISY_CHANNEL_SHARE * byChannel.length, RowMatrices.median(noisyChannelCounts));
        int[] kept = IntStream.range(0, noisyChannelCounts.length * window)
                .filter(t -> noisyChannelCounts[t / window] <= maxNoisyChannels)
                .toArray();
        return Arrays.stream(byChannel)
                .map(row -> Arrays.stream(kept).mapToDouble(t -> row[t]).toArray())
                .toArray(double[][]::new);
    }

    private static double[] rmsByWindow(double[] row, int window) {
        double[] squares = new double[row.length / window];
        for (int t = 0; t < squares.length * window; t++) {
            squares[t / window] += row[t] * row[t] / window;
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    /**
     * Returns the median plus the given number of robust standard deviations. The deviation has a floor, because steady
     * mains hum has almost none.
     */
    private static double robustLimit(double[] rms, double deviations) {
        double median = RowMatrices.median(rms);

        return median + deviations * Math.max(RowMatrices.robustSd(rms), 0.05 * median);
    }
}
