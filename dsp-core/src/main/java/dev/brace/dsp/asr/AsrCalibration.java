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
 * What calm EEG looks like. It holds for data at the same rate, through the same filters, which include a high-pass.
 *
 * @param axes the principal directions, each a unit vector over the channels; as many as the data's rank
 * @param spreads the RMS of calm data along each axis
 * @param limits the RMS along each axis, over half a second, beyond which it is an artefact
 */
public record AsrCalibration(double rateHz, double[][] axes, double[] spreads, double[] limits) {
    /** In standard deviations. */
    public static final double USUAL_CUTOFF = 20;

    private static final double WINDOW_S = 0.5;
    private static final int LEAST_WINDOWS = 20;
    private static final double MOST_RATE_HZ = 100_000;
    private static final double CALM_DEVIATIONS = 3.5;
    private static final double RESTLESS_CHANNEL_SHARE = 0.075;
    private static final double OFFLINE_STEP_S = 0.1;

    public AsrCalibration {
        boolean shaped = axes.length > 0
                && spreads.length == axes.length
                && limits.length == axes.length
                && Arrays.stream(axes).allMatch(axis -> axis.length == axes[0].length && axis.length >= axes.length);
        boolean positive = DoubleStream.concat(Arrays.stream(spreads), Arrays.stream(limits))
                .allMatch(value -> value > 0 && Double.isFinite(value));
        if (!shaped || !positive || !RowMatrices.finite(axes) || !(rateHz > 0 && rateHz <= MOST_RATE_HZ)) {
            throw new BadInputException("the ASR calibration is damaged. Calibrate again.");
        }
    }

    /**
     * Learns from the calm stretches, which it finds itself.
     *
     * @param cutoff by how many standard deviations an artefact's RMS exceeds the usual; lower removes more
     */
    public static AsrCalibration fit(double[][] byChannel, double rateHz, double cutoff) {
        int window = window(rateHz);
        if (!(cutoff > 0 && Double.isFinite(cutoff))) {
            throw new BadInputException("ASR's cutoff must be above 0. The usual one is 20.");
        }
        if (byChannel[0].length < LEAST_WINDOWS * (window - 1)) {
            throw new BadInputException("ASR needs at least 10 s to learn what is calm. Use a longer recording.");
        }
        if (!RowMatrices.finite(byChannel)) {
            throw new BadInputException(
                    "ASR cannot learn from samples that are not numbers. Cut them out or fill them in.");
        }
        double[][] calm = calm(byChannel, window);
        DMatrixRMaj covariance = new DMatrixRMaj(RowMatrices.meanProducts(calm, calm));
        if (!(CommonOps_DDRM.trace(covariance) > 0)) {
            throw new BadInputException("ASR cannot learn from channels that are all flat. Check the electrodes.");
        }
        double[][] axes = Whitening.of(covariance, calm.length).get2DData();
        double[] spreads = Arrays.stream(axes)
                .mapToDouble(axis -> 1 / Math.sqrt(RowMatrices.dot(axis, axis)))
                .toArray();
        for (int k = 0; k < axes.length; k++) {
            double spread = spreads[k];
            axes[k] = Arrays.stream(axes[k]).map(weight -> weight * spread).toArray();
        }
        double[][] along = RowMatrices.mix(axes, calm);
        double[] limits = new double[axes.length];
        Arrays.setAll(limits, k -> Math.max(spreads[k], limit(rms(along[k], window), cutoff)));
        return new AsrCalibration(rateHz, axes, spreads, limits);
    }

    public int channels() {
        return axes[0].length;
    }

    /** The offline form. Each sample is judged by the half second round it, so no artefact's start slips through. */
    public double[][] clean(double[][] byChannel) {
        int samples = byChannel[0].length;
        int window = window(rateHz);
        int step = (int) Math.ceil(OFFLINE_STEP_S * rateHz);
        SubspaceReconstructor reconstruction = new SubspaceReconstructor(this);
        double[][] out = new double[channels()][samples];
        double[] sample = new double[channels()];
        int seen = 0;
        for (int t = 0; t < samples; t++) {
            if (t % step == 0) {
                for (; seen < Math.min(samples, t + step + window / 2); seen++) {
                    reconstruction.observe(RowMatrices.column(byChannel, seen, sample));
                }
                reconstruction.judge();
            }
            reconstruction.repair(RowMatrices.column(byChannel, t, sample), t < step ? 1 : (t % step + 1.0) / step);
            for (int c = 0; c < sample.length; c++) {
                out[c][t] = sample[c];
            }
        }
        return out;
    }

    static int window(double rateHz) {
        return (int) Math.max(2, Math.ceil(WINDOW_S * rateHz));
    }

    /** The windows in which few channels are restless, and at least the calmer half, end to end. */
    private static double[][] calm(double[][] byChannel, int window) {
        double[] restless = new double[byChannel[0].length / window];
        for (double[] channel : byChannel) {
            double[] rms = rms(channel, window);
            double limit = limit(rms, CALM_DEVIATIONS);
            Arrays.setAll(restless, w -> restless[w] + (rms[w] > limit ? 1 : 0));
        }
        double most = Math.max(RESTLESS_CHANNEL_SHARE * byChannel.length, RowMatrices.median(restless));
        int[] kept = IntStream.range(0, restless.length * window)
                .filter(t -> restless[t / window] <= most)
                .toArray();
        return Arrays.stream(byChannel)
                .map(row -> Arrays.stream(kept).mapToDouble(t -> row[t]).toArray())
                .toArray(double[][]::new);
    }

    private static double[] rms(double[] row, int window) {
        double[] squares = new double[row.length / window];
        for (int t = 0; t < squares.length * window; t++) {
            squares[t / window] += row[t] * row[t] / window;
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    /** So many robust deviations above the median. Steady hum has next to no deviation, hence the floor. */
    private static double limit(double[] rms, double deviations) {
        double median = RowMatrices.median(rms);

        return median + deviations * Math.max(RowMatrices.robustSd(rms), 0.05 * median);
    }
}
