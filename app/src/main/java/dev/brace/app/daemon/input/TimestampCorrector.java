package dev.brace.app.daemon.input;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Puts one connection's stamps on the local clock. They stand as they are unless they cannot be true: they lie in the
 * future, have stepped back, or began far in the past. Then they are shifted so that the promptest sample has no delay.
 *
 * <p>A backlog is late but does not step back, so it is never shifted to look fresh. A jump might hide one, so after a
 * jump no age is trusted until the shift has held still. For one thread, except where a method says otherwise.
 */
final class TimestampCorrector {
    /** More than a measured clock offset can be wrong by. */
    private static final double LEAD_S = 0.02;
    /** More than the stamps of two chunks overlap by. */
    private static final double JUMP_S = 0.15;
    /** No source has a backlog for a new connection, so a first sample that seems this old is on another clock. */
    private static final double FOREIGN_S = 10;

    private static final double MOST_DRIFT = 2e-4;
    private static final double STEADY_WITHIN_S = 0.05;
    private static final double STEADY_FOR_S = 0.5;

    private final AtomicLong jumps = new AtomicLong();
    private double lastStampS = Double.NaN;
    private double spellFromS;
    private double spellShiftS;
    private double spellLeastLagS;
    private volatile boolean shifting;
    private volatile boolean sure = true;
    private volatile double shiftS;

    /** A marker may be stamped well after or before its arrival on purpose, so only another clock is corrected. */
    static double markerS(double nowS, double stampS) {
        return Math.abs(nowS - stampS) > 6 * FOREIGN_S ? nowS : stampS;
    }

    /** The local time of a sample that has just arrived. */
    double align(double nowS, double stampS) {
        double lagS = nowS - stampS;
        double stepS = stampS - lastStampS;
        lastStampS = stampS;
        if (Double.isNaN(stepS)) {
            shift(lagS < -LEAD_S || lagS > FOREIGN_S, lagS);
            beginSpell(nowS, !shifting);
        } else if (stepS < -JUMP_S || shiftS - lagS > JUMP_S) {
            beginSpell(nowS, false);
            shift(!isPlausible(lagS), lagS);
            spellShiftS = shiftS;
            jumps.incrementAndGet();
        } else if (shifting) {
            shiftS = Math.min(lagS, shiftS + MOST_DRIFT * Math.max(0, stepS));
        } else if (lagS < -LEAD_S) {
            shift(true, lagS);
        }
        spellLeastLagS = Math.min(spellLeastLagS, lagS);
        if (Math.abs(shiftS - spellShiftS) > STEADY_WITHIN_S) {
            beginSpell(nowS, false);
        } else if (nowS - spellFromS >= STEADY_FOR_S) {
            // Stamps that were only briefly wrong get their trust back.
            if (spellLeastLagS >= 0 && isPlausible(spellLeastLagS)) {
                shift(false, lagS);
            }
            beginSpell(nowS, true);
        }
        return stampS + shiftS;
    }

    /** Whether the latest sample's age is known. Any thread may ask. */
    boolean isSure() {
        return sure;
    }

    /** Any thread may ask. */
    boolean isShifting() {
        return shifting;
    }

    /** What is added to each stamp. Any thread may ask. */
    double shiftS() {
        return shiftS;
    }

    /** Any thread may ask. */
    long jumps() {
        return jumps.get();
    }

    private void shift(boolean needed, double lagS) {
        shifting = needed;
        shiftS = needed ? lagS : 0;
    }

    private void beginSpell(double nowS, boolean trusted) {
        sure = trusted;
        spellFromS = nowS;
        spellShiftS = shiftS;
        spellLeastLagS = Double.POSITIVE_INFINITY;
    }

    private static boolean isPlausible(double lagS) {
        return lagS >= -LEAD_S && lagS <= JUMP_S;
    }
}
