package dev.brace.app.daemon.input;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Puts one connection's timestamps on the local LSL clock. Timestamps are kept unless they cannot be true: they lie in
 * the future, have stepped back, or began far in the past. Then they are shifted so that the fastest sample has no
 * delay.
 *
 * <p>A backlog is late but does not step back, so it is never shifted to look fresh. A jump might hide a backlog, so
 * after a jump a sample's age is unknown until the shift has been steady. One thread corrects, and any thread may call
 * the getters.
 */
final class TimestampCorrector {
    /** A measured clock offset is never wrong by this much. */
    private static final double MAX_LEAD_S = 0.02;
    /** The timestamps of two chunks never overlap by this much. */
    private static final double MIN_JUMP_S = 0.15;
    /** A source has no backlog for a new connection, so a first sample that seems this old is on another clock. */
    private static final double OTHER_CLOCK_LAG_S = 10;

    private static final double MAX_DRIFT = 2e-4;
    private static final double STEADY_WITHIN_S = 0.05;
    private static final double STEADY_FOR_S = 0.5;

    private final AtomicLong jumps = new AtomicLong();
    private double lastStampS = Double.NaN;
    private double periodStartS;
    private double periodShiftS;
    private double periodMinLagS;
    private volatile boolean shifting;
    private volatile boolean ageKnown = true;
    private volatile double shiftS;

    /**
     * Returns a marker's local time. A marker may be stamped early or late on purpose, so only another clock is
     * corrected.
     */
    static double correctMarker(double nowS, double stampS) {
        return Math.abs(nowS - stampS) > 6 * OTHER_CLOCK_LAG_S ? nowS : stampS;
    }

    /** Returns the local time of a sample that has just arrived. */
    double correct(double nowS, double stampS) {
        double lagS = nowS - stampS;
        double stepS = stampS - lastStampS;
        lastStampS = stampS;
        if (Double.isNaN(stepS)) {
            setShift(lagS < -MAX_LEAD_S || lagS > OTHER_CLOCK_LAG_S, lagS);
            beginPeriod(nowS, !shifting);
        } else if (stepS < -MIN_JUMP_S || shiftS - lagS > MIN_JUMP_S) {
            beginPeriod(nowS, false);
            setShift(!isPlausible(lagS), lagS);
            periodShiftS = shiftS;
            jumps.incrementAndGet();
        } else if (shifting) {
            shiftS = Math.min(lagS, shiftS + MAX_DRIFT * Math.max(0, stepS));
        } else if (lagS < -MAX_LEAD_S) {
            setShift(true, lagS);
        }
        periodMinLagS = Math.min(periodMinLagS, lagS);
        if (Math.abs(shiftS - periodShiftS) > STEADY_WITHIN_S) {
            beginPeriod(nowS, false);
        } else if (nowS - periodStartS >= STEADY_FOR_S) {
            // Timestamps that were wrong only briefly are trusted again.
            if (periodMinLagS >= 0 && isPlausible(periodMinLagS)) {
                setShift(false, lagS);
            }
            beginPeriod(nowS, true);
        }
        return stampS + shiftS;
    }

    boolean isAgeKnown() {
        return ageKnown;
    }

    boolean isShifting() {
        return shifting;
    }

    /** Returns the offset that is added to each timestamp. */
    double shiftS() {
        return shiftS;
    }

    long jumps() {
        return jumps.get();
    }

    private void setShift(boolean needed, double lagS) {
        shifting = needed;
        shiftS = needed ? lagS : 0;
    }

    private void beginPeriod(double nowS, boolean trusted) {
        ageKnown = trusted;
        periodStartS = nowS;
        periodShiftS = shiftS;
        periodMinLagS = Double.POSITIVE_INFINITY;
    }

    private static boolean isPlausible(double lagS) {
        return lagS >= -MAX_LEAD_S && lagS <= MIN_JUMP_S;
    }
}
