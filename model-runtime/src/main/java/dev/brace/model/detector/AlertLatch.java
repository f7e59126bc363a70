package dev.brace.model.detector;

/**
 * Turns a run of scores into one alert for each episode. An episode begins when the score reaches its threshold. It
 * ends when the score has been more than the hysteresis under the threshold for a number of scores in a row.
 */
public final class AlertLatch {
    private final double hysteresis;
    private final int releaseScores;
    private int lowScores;

    public AlertLatch(double hysteresis, int releaseScores) {
        this.hysteresis = hysteresis;
        this.releaseScores = releaseScores;
        reset();
    }

    /** Takes a score minus its threshold, and returns whether it begins an episode. */
    public boolean update(double margin) {
        if (margin >= 0) {
            boolean begins = lowScores == releaseScores;
            lowScores = 0;
            return begins;
        }
        if (lowScores < releaseScores) {
            lowScores = margin >= -hysteresis ? 0 : lowScores + 1;
        }
        return false;
    }

    /** Ends any episode, so that the next score at the threshold begins a new one. */
    public void reset() {
        lowScores = releaseScores;
    }

    /** Returns the confidence for a margin in log-odds: 0.5 at the threshold, and nearer to 1 further above it. */
    public static float confidence(double margin) {
        return (float) (1 / (1 + Math.exp(-margin)));
    }
}
