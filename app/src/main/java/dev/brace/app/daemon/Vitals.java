package dev.brace.app.daemon;

import dev.brace.app.wire.Reason;
import dev.brace.model.detector.Condition;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The signs of life of one connection to one input. The inlet and the detector thread each leave the time of what they
 * last did, and a third thread judges by its own clock, so neither has to be alive to be found dead.
 */
final class Vitals {
    /** Leaves room, within the promised 250 ms, for the sender's next turn. */
    private static final long BLIND_AFTER_NS = 200_000_000;
    /** Shorter, so that whatever ended the decisions is already plain when they are missed. */
    private static final long SUSPECT_AFTER_NS = 150_000_000;
    /** A stamp further from the local clock than these is no delay, but another clock. */
    private static final double MAX_LEAD_S = 1;

    private static final double MAX_LAG_S = 3600;

    private final long maxAgeNs;
    private volatile long arrivedNs;
    private volatile long consumedNs;
    private volatile long decidedNs;
    private volatile boolean foreignClock;
    private volatile boolean stale;
    private volatile Condition condition = Condition.SETTLING;

    Vitals(long nowNs, Duration maxAge) {
        maxAgeNs = maxAge.toNanos();
        arrivedNs = nowNs;
        consumedNs = nowNs;
        decidedNs = nowNs - BLIND_AFTER_NS - 1;
    }

    /**
     * The inlet has a sample whose stamp is {@code lagS} behind the local clock.
     *
     * @return when the sample was taken; long ago if that cannot be known, so that nothing is sent on its account
     */
    long arrived(long nowNs, double lagS) {
        boolean known = lagS >= -MAX_LEAD_S && lagS <= MAX_LAG_S;
        foreignClock = !known;
        arrivedNs = nowNs;
        return nowNs - (long) (1e9 * (known ? Math.max(0, lagS) : MAX_LAG_S));
    }

    /** The detector thread has finished with a sample. */
    void consumed(long nowNs, long sampledNs, Condition after) {
        stale = nowNs - sampledNs > maxAgeNs;
        condition = after;
        consumedNs = nowNs;
    }

    /** The detector thread has made a decision on a sample. Only one on fresh, healthy data counts. */
    void decided(long nowNs, long sampledNs, Condition during) {
        if (during == Condition.HEALTHY && nowNs - sampledNs <= maxAgeNs) {
            decidedNs = nowNs;
        }
    }

    /** Null while decisions are being made. */
    @Nullable
    Trouble troubleAt(long nowNs) {
        if (nowNs - decidedNs <= BLIND_AFTER_NS) {
            return null;
        }
        if (nowNs - arrivedNs > SUSPECT_AFTER_NS) {
            return Trouble.of(Reason.NO_DATA);
        }
        if (nowNs - consumedNs > SUSPECT_AFTER_NS) {
            return Trouble.of(Reason.DETECTOR);
        }
        if (foreignClock || stale) {
            return Trouble.of(foreignClock ? Reason.CLOCK : Reason.STALE);
        }
        Condition latest = condition;
        return latest == Condition.HEALTHY || latest == Condition.SETTLING
                ? Trouble.of(Reason.SETTLING)
                : new Trouble(
                        Reason.BAD_SIGNAL,
                        Reason.BAD_SIGNAL.meaning() + ": "
                                + latest.name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }
}
