package dev.brace.model.detector;

/**
 * Subtracts the resting level from a stream's first samples. A high-pass filter takes its first sample for that level.
 * If that sample is a heel strike, the error lasts for a second and looks like a stumble.
 *
 * <p>At the start, the level is the mean of the samples so far. After a fault it is the mean from before the fault,
 * which is far more exact, unless the new samples show that the sensor has another offset now.
 */
public final class StartMeanRemover {
    /** This is about one step, and about the time constant of a body sensor's high-pass filter. */
    public static final double SPAN_S = 0.5;

    private static final double MEMORY_S = 10;
    private static final double MAX_PEAK_RATIO = 2;

    private final long spanSamples;
    private final long memorySamples;
    private final double[] levels;
    private final double[] recentMeans;
    private final double[] recentPeaks;
    private long samples;
    private long remembered;
    private boolean usesEarlierMean;

    StartMeanRemover(double rateHz, int channels) {
        spanSamples = Math.round(SPAN_S * rateHz);
        memorySamples = Math.round(MEMORY_S * rateHz);
        levels = new double[channels];
        recentMeans = new double[channels];
        recentPeaks = new double[channels];
    }

    /** Changes the sample in place. The first becomes zero, so that the filters start at rest. */
    void apply(double[] sample) {
        if (samples++ == 0) {
            usesEarlierMean = remembered > 4 * spanSamples && fitsEarlierMean(sample);
            remembered = usesEarlierMean ? remembered : 0;
            System.arraycopy(usesEarlierMean ? recentMeans : sample, 0, levels, 0, levels.length);
        }
        remembered = Math.min(remembered + 1, memorySamples);
        for (int c = 0; c < levels.length; c++) {
            recentMeans[c] += (sample[c] - recentMeans[c]) / remembered;
            recentPeaks[c] =
                    Math.max(Math.abs(sample[c] - recentMeans[c]), recentPeaks[c] - recentPeaks[c] / remembered);
            levels[c] += !usesEarlierMean && samples <= spanSamples ? (sample[c] - levels[c]) / samples : 0;
            sample[c] = samples == 1 ? 0 : sample[c] - levels[c];
        }
    }

    void restart() {
        samples = 0;
    }

    private boolean fitsEarlierMean(double[] sample) {
        for (int c = 0; c < levels.length; c++) {
            if (Math.abs(sample[c] - recentMeans[c]) > MAX_PEAK_RATIO * recentPeaks[c]) {
                return false;
            }
        }
        return true;
    }
}
