package dev.brace.dsp.quality;

/**
 * Tells lost samples from ragged time stamps. It keeps the debt between the time that has passed and the samples that
 * have come. A late stamp is followed by early ones, which leave the debt below zero; that credit absorbs the next late
 * stamp, so jitter is learnt and only a real loss keeps adding up.
 */
public final class SampleLossDetector {
    /** Returned for a gap too long to bridge, or a step back in time. */
    public static final int BREAK = -1;

    public static final double LONGEST_BRIDGE_S = 0.05;

    /** Chunks that are dated back from their arrival overlap by less than this. */
    private static final double LONGEST_STEP_BACK_S = 0.1;

    private static final double JITTER_S = 0.002;
    private static final double MOST_CREDIT_S = 0.5;
    private static final double CREDIT_MEMORY_S = 60;
    /** Loss and bunching are reported over about this long. */
    private static final double MEMORY_S = 3;
    /** A float32 counter cannot count in ones beyond this. */
    private static final double LARGEST_COUNT = 1 << 24;

    private final double periodS;
    private boolean started;
    private double lastS;
    private double lastCount;
    /** The last stamp that moved on, and the samples since. Devices often give a whole bunch one stamp. */
    private double freshS;

    private int sinceFresh;
    private double debtS;
    private double bunchS;
    private double lossShare;
    private long breaks;

    public SampleLossDetector(double rateHz) {
        periodS = 1 / rateHz;
    }

    /**
     * How many samples were lost before this one, or {@link #BREAK}.
     *
     * @param count the device's own sample counter; NaN if it has none
     */
    public int lostBefore(double timeS, double count) {
        double counted = count < LARGEST_COUNT && count - lastCount >= 2 ? Math.rint(count - lastCount - 1) : 0;
        double stepS = timeS - lastS;
        lastS = timeS;
        lastCount = count;
        sinceFresh++;
        if (!started) {
            started = true;
            startAt(timeS);
            return 0;
        }
        double lost = stepS > periodS / 4 ? Math.max(counted, stamped(timeS)) : counted;
        if (!(stepS >= -LONGEST_STEP_BACK_S) || !(lost * periodS <= LONGEST_BRIDGE_S)) {
            breaks++;
            startAt(timeS);
            return BREAK;
        }
        debtS -= lost * periodS;
        lossShare += periodS / MEMORY_S * (lost - (lost + 1) * lossShare);
        return (int) lost;
    }

    /** The share of recent samples that were lost in gaps short enough to bridge. */
    public double lossShare() {
        return lossShare;
    }

    /** The span of the largest recent bunch under one stamp, which is how long its first sample waited. */
    public double bunchS() {
        return bunchS;
    }

    public long breaks() {
        return breaks;
    }

    private void startAt(double timeS) {
        freshS = timeS;
        sinceFresh = 0;
        debtS = 0;
    }

    private double stamped(double timeS) {
        double cameS = sinceFresh * periodS;
        bunchS = Math.max(cameS - periodS, bunchS * Math.max(0, 1 - cameS / MEMORY_S));
        debtS -= Math.min(0, debtS) * Math.min(1, cameS / CREDIT_MEMORY_S);
        debtS = Math.max(-MOST_CREDIT_S, debtS + timeS - freshS - cameS);
        freshS = timeS;
        sinceFresh = 0;
        // Bunches of uneven size run up a debt of their own, which the next one repays.
        return debtS - bunchS > periodS + JITTER_S ? Math.floor((debtS - bunchS) / periodS + 1e-6) : 0;
    }
}
