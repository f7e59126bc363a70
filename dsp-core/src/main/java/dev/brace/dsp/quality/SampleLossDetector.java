package dev.brace.dsp.quality;

/**
 * Separates lost samples from timestamp jitter. It tracks the deficit: the time that has passed, less the duration of
 * the samples received. A late timestamp is followed by early ones, which make the deficit negative. That surplus
 * absorbs the next late timestamp, so the detector adapts to jitter and only real loss keeps adding up.
 */
public final class SampleLossDetector {
    /** {@link #lostBefore} returns this for a gap too long to bridge, or for a step back in time. */
    public static final int BREAK = -1;

    public static final double MAX_BRIDGED_GAP_S = 0.05;

    /** Chunks that are timestamped backwards from their arrival overlap by less than this. */
    private static final double MAX_STEP_BACK_S = 0.1;

    /** A longer pause is a break whatever the counter says, because a device may stop counting too. */
    private static final double MAX_STALL_S = 0.5;

    private static final double JITTER_S = 0.002;
    private static final double MAX_SURPLUS_S = 0.5;
    private static final double SURPLUS_MEMORY_S = 60;
    /** Loss and chunk span are reported over about this long. */
    private static final double MEMORY_S = 3;
    /** A float32 counter cannot increase by one beyond this value. */
    private static final double MAX_COUNTER = 1 << 24;

    private final double periodS;
    private boolean started;
    private double lastS;
    private double lastCounter;
    /**
     * Holds the last timestamp that advanced; the next field counts the samples since. Devices often give a whole chunk
     * one timestamp.
     */
    private double lastAdvanceS;

    private int samplesSinceAdvance;
    private double deficitS;
    private double chunkSpanS;
    private double lossFraction;
    private long breaks;

    public SampleLossDetector(double rateHz) {
        periodS = 1 / rateHz;
    }

    /**
     * Returns how many samples were lost before this one, or {@link #BREAK}.
     *
     * @param counter the device's own sample counter; NaN if it has none
     */
    public int lostBefore(double timeS, double counter) {
        double lostByCounter =
                counter < MAX_COUNTER && counter - lastCounter >= 2 ? Math.rint(counter - lastCounter - 1) : 0;
        double stepS = timeS - lastS;
        // Many programs stamp a chunk when they send it, so a stall moves the timestamps although nothing was lost.
        boolean unbroken = counter - lastCounter == 1 && Math.abs(stepS) <= MAX_STALL_S;
        lastS = timeS;
        lastCounter = counter;
        samplesSinceAdvance++;
        if (!started) {
            started = true;
            startAt(timeS);
            return 0;
        }
        double lost = stepS > periodS / 4 ? Math.max(lostByCounter, lostByTimestamp(timeS)) : lostByCounter;
        if (unbroken) {
            lost = 0;
            deficitS = Math.min(deficitS, 0);
        } else if (!(stepS >= -MAX_STEP_BACK_S) || !(lost * periodS <= MAX_BRIDGED_GAP_S)) {
            breaks++;
            startAt(timeS);
            return BREAK;
        }
        deficitS -= lost * periodS;
        lossFraction += periodS / MEMORY_S * (lost - (lost + 1) * lossFraction);
        return (int) lost;
    }

    /** Returns the fraction of recent samples that were lost in gaps short enough to bridge. */
    public double lossFraction() {
        return lossFraction;
    }

    /**
     * Returns the duration of the largest recent chunk with a single timestamp, which is how long its first sample
     * waited.
     */
    public double chunkSpanS() {
        return chunkSpanS;
    }

    public long breaks() {
        return breaks;
    }

    private void startAt(double timeS) {
        lastAdvanceS = timeS;
        samplesSinceAdvance = 0;
        deficitS = 0;
    }

    private double lostByTimestamp(double timeS) {
        double receivedS = samplesSinceAdvance * periodS;
        chunkSpanS = Math.max(receivedS - periodS, chunkSpanS * Math.max(0, 1 - receivedS / MEMORY_S));
        deficitS -= Math.min(0, deficitS) * Math.min(1, receivedS / SURPLUS_MEMORY_S);
        deficitS = Math.max(-MAX_SURPLUS_S, deficitS + timeS - lastAdvanceS - receivedS);
        lastAdvanceS = timeS;
        samplesSinceAdvance = 0;
        // Chunks of uneven size cause a deficit of their own, which the next chunk cancels.
        return deficitS - chunkSpanS > periodS + JITTER_S ? Math.floor((deficitS - chunkSpanS) / periodS + 1e-6) : 0;
    }
}
