package dev.brace.io.format.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Collects a regular stream's timestamps in one pass, and removes their jitter on later passes.
 *
 * <p>Steady timestamps are kept, so that a lost sample stays a gap. Timestamps that jitter, come in chunks or were
 * rounded are replaced by a straight line through each run without a break. Timestamps that are uneven mainly
 * because many samples were lost are kept too.
 */
public final class TimestampDejitterer {
    private static final double MIN_STEADY_FRACTION = 0.9;
    private static final double STEADY_TOLERANCE = 0.05;
    private static final double BREAK_S = 0.5;
    private static final double BREAK_PERIODS = 5;

    private final List<LinearFit> fits = new ArrayList<>();
    private final LostSampleEvidence loss = new LostSampleEvidence();
    private long count;
    private long steadySteps;
    private long lastIndex;
    private double lastS;
    private double lastStepS;

    public void add(double stampS) {
        add(count, stampS);
    }

    /** Adds a timestamp whose index may skip samples that are known to be lost. */
    public void add(long index, double stampS) {
        double stepS = stampS - lastS;
        if (fits.isEmpty() || Math.abs(stepS) > Math.max(BREAK_S, BREAK_PERIODS * last().periodS(stepS))) {
            fits.add(new LinearFit(index, stampS));
        } else {
            loss.add(stepS / (index - lastIndex));
        }
        last().add(index, stampS);
        if (count < 2 || Math.abs(stepS - lastStepS) < STEADY_TOLERANCE * stepS) {
            steadySteps++;
        }
        count++;
        lastIndex = index;
        lastS = stampS;
        lastStepS = stepS;
    }

    /** Returns whether the timestamps are replaced. */
    public boolean isJittered() {
        return steadySteps < MIN_STEADY_FRACTION * count && !loss.showsLoss();
    }

    /** Returns the period of the longest run without a break, or NaN if no run has two timestamps. */
    public double periodS() {
        return Collections.max(fits, Comparator.comparingLong(fit -> fit.count)).periodS(Double.NaN);
    }

    /** Returns the corrected time of the sample with this index and timestamp. */
    public double dejitter(long index, double stampS) {
        if (!isJittered()) {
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
        private double indexSum;
        private double indexSquares;

        LinearFit(long firstIndex, double firstS) {
            this.firstIndex = firstIndex;
            this.firstS = firstS;
        }

        void add(long index, double stampS) {
            double offset = (double) (index - firstIndex);
            count++;
            sum += stampS - firstS;
            weightedSum += offset * (stampS - firstS);
            indexSum += offset;
            indexSquares += offset * offset;
        }

        double periodS(double ifUnknown) {
            return count < 2
                    ? ifUnknown
                    : (count * weightedSum - indexSum * sum) / (count * indexSquares - indexSum * indexSum);
        }

        double timeS(long index) {
            return firstS + sum / count + periodS(0) * (index - firstIndex - indexSum / count);
        }
    }
}
