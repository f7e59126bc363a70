package dev.brace.io.format.file;

import java.util.ArrayList;
import java.util.List;

/**
 * Learns a regular stream's time stamps in one pass, and evens them out on later ones.
 *
 * <p>Steady stamps are kept, so that a lost sample stays a gap. Stamps that jitter, come in bunches or were rounded are
 * replaced by a straight line through each unbroken run.
 */
public final class TimestampDejitterer {
    private static final double STEADY_SHARE = 0.9;
    private static final double STEADY_TOLERANCE = 0.05;
    private static final double BREAK_S = 0.5;
    private static final double BREAK_PERIODS = 5;

    private final List<Run> runs = new ArrayList<>();
    private long count;
    private long steadySteps;
    private double lastS;
    private double lastStepS;

    public void add(double stampS) {
        double stepS = stampS - lastS;
        if (runs.isEmpty() || Math.abs(stepS) > Math.max(BREAK_S, BREAK_PERIODS * last().periodS(stepS))) {
            runs.add(new Run(count, stampS));
        }
        last().add(stampS);
        if (count < 2 || Math.abs(stepS - lastStepS) < STEADY_TOLERANCE * stepS) {
            steadySteps++;
        }
        count++;
        lastS = stampS;
        lastStepS = stepS;
    }

    /** The time of the sample with this number and stamp. */
    public double evened(long index, double stampS) {
        if (steadySteps >= STEADY_SHARE * count) {
            return stampS;
        }
        int low = 0;
        for (int high = runs.size(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (runs.get(middle).firstIndex <= index) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return runs.get(low).timeS(index);
    }

    private Run last() {
        return runs.get(runs.size() - 1);
    }

    /** A least-squares line of stamp on sample number. */
    private static final class Run {
        private final long firstIndex;
        private final double firstS;
        private long count;
        private double sum;
        private double weightedSum;

        Run(long firstIndex, double firstS) {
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
