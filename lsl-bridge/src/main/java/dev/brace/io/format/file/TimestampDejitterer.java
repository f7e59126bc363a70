package dev.brace.io.format.file;

import java.util.ArrayList;
import java.util.List;

/**
 * Collects a regular stream's timestamps in one pass, and removes their jitter on later passes.
 *
 * <p>Steady timestamps are kept, so that a lost sample stays a gap. Timestamps that jitter, come in chunks or were
 * rounded are replaced by a straight line through each run without a break.
 */
public final class TimestampDejitterer {
    private static final double MIN_STEADY_FRACTION = 0.9;
    private static final double STEADY_TOLERANCE = 0.05;
    private static final double BREAK_S = 0.5;
    private static final double BREAK_PERIODS = 5;

    private final List<LinearFit> fits = new ArrayList<>();
    private long count;
    private long steadySteps;
    private double lastS;
    private double lastStepS;

    public void add(double stampS) {
        double stepS = stampS - lastS;
        if (fits.isEmpty() || Math.abs(stepS) > Math.max(BREAK_S, BREAK_PERIODS * last().periodS(stepS))) {
            fits.add(new LinearFit(count, stampS));
        }
        last().add(stampS);
        if (count < 2 || Math.abs(stepS - lastStepS) < STEADY_TOLERANCE * stepS) {
            steadySteps++;
        }
        count++;
        lastS = stampS;
        lastStepS = stepS;
    }

    /** Returns the corrected time of the sample with this index and timestamp. */
    public double dejitter(long index, double stampS) {
        if (steadySteps >= MIN_STEADY_FRACTION * count) {
            return stampS;
        }
        int low = 0;
        for (int high = fits.size(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (fits.get(middle).firstIndex <= index) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return fits.get(low).timeS(index);
    }

    private LinearFit last() {
        return fits.get(fits.size() - 1);
    }

    /** Fits a least-squares line of timestamp against sample index, for one run without a break. */
    private static final class LinearFit {
        private final long firstIndex;
        private final double firstS;
        private long count;
        private double sum;
        private double weightedSum;

        LinearFit(long firstIndex, double firstS) {
            this.firstIndex = firstIndex;
            this.firstS = firstS;
        }

        void add(double stampS) {
            sum += stampS - firstS;
            weightedSum += count++ * (stampS - firstS);
        }

        double periodS(double ifUnknown) {
            double n = (double) count;
            return count < 2 ? ifUnknown : (12 * weightedSum - 6 * (n - 1) * sum) / (n * (n * n - 1));
        }

        double timeS(long index) {
            return firstS + sum / count + periodS(0) * (index - firstIndex - (count - 1) / 2.0);
        }
    }
}
