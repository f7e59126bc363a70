package dev.brace.io.format.file;

/**
 * Tells whether the steps between a stream's timestamps vary because samples were lost, or because of jitter. A late
 * timestamp is made up for by the next ones, so jitter hardly changes the length of many steps together. A lost sample
 * is never made up for, doubles a step, and shortens none.
 */
final class LostSampleEvidence {
    private static final int SPAN_STEPS = 64;

    /** The two sums of squares are about equal for lost samples. For jitter, their ratio is 1 to the span's steps. */
    private static final double MIN_RATIO = 0.25;

    /** A step this much shorter than the mean shows that the timestamps are too inexact to keep. */
    private static final double MIN_STEP_SHARE = 0.3;

    private long count;
    private double totalS;
    private double shortestStepS = Double.POSITIVE_INFINITY;
    private double lastStepS;
    private double spanS;
    private double lastSpanS;
    private double squaredStepChanges;
    private double squaredDoublings;
    private double squaredSpanChanges;

    void add(double stepS) {
        double changeS = count++ == 0 ? 0 : Math.abs(stepS - lastStepS);
        squaredStepChanges += changeS * changeS;
        squaredDoublings += changeS > Math.min(stepS, lastStepS) / 2 ? changeS * changeS : 0;
        lastStepS = stepS;
        totalS += stepS;
        shortestStepS = Math.min(shortestStepS, stepS);
        spanS += stepS;
        if (count % SPAN_STEPS == 0) {
            squaredSpanChanges += count == SPAN_STEPS ? 0 : Math.pow(spanS - lastSpanS, 2);
            lastSpanS = spanS;
            spanS = 0;
        }
    }

    boolean showsLoss() {
        return squaredSpanChanges > MIN_RATIO * squaredStepChanges
                && squaredDoublings > squaredStepChanges / 2
                && shortestStepS > MIN_STEP_SHARE * totalS / count;
    }
}
