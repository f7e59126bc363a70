package dev.brace.app.daemon;

import dev.brace.app.wire.Reason;
import dev.brace.model.detector.Condition;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The signs of life of one connection to one input. The inlet and the detector thread each leave the time of what they
 * last did, and a third thread judges by its own clock, so neither has to be alive to be found dead.
 */
final class Vitals {
    /** Leaves 70 ms of the promised 250 for the sender's next turn and a busy computer. */
    private static final long BLIND_AFTER_NS = 180_000_000;
    /** Shorter, so that whatever ended the decisions is already plain when they are missed. */
    private static final long SUSPECT_AFTER_NS = 140_000_000;
    /** A fault's words hold measurements, and each change of them costs a heartbeat and a line of the log. */
    private static final long REWORD_AFTER_NS = 5_000_000_000L;

    private static final double MAX_LAG_S = 3600;
    private static final Trouble ALIGNING = new Trouble(Reason.CLOCK, "the time stamps are being aligned by arrival");

    private record Fault(Condition condition, long sinceNs, Trouble trouble) {}

    private final long maxAgeNs;
    private final Supplier<String> faultWords;
    private volatile long arrivedNs;
    private volatile long consumedNs;
    private volatile long decidedNs;
    private volatile boolean ageUnknown;
    private volatile boolean stale;
    private volatile Condition condition = Condition.SETTLING;
    private volatile @Nullable Fault fault;

    Vitals(long nowNs, Duration maxAge, Supplier<String> faultWords) {
        this.faultWords = faultWords;
        maxAgeNs = maxAge.toNanos();
        arrivedNs = nowNs;
        consumedNs = nowNs;
        decidedNs = nowNs - BLIND_AFTER_NS - 1;
    }

    /**
     * The inlet has a sample whose time is {@code lagS} behind the local clock, or NaN if that is not known.
     *
     * @return when the sample was taken; long ago if that cannot be known, so that nothing is sent on its account
     */
    long arrived(long nowNs, double lagS) {
        ageUnknown = Double.isNaN(lagS);
        arrivedNs = nowNs;
        return nowNs - (long) (1e9 * (lagS < MAX_LAG_S ? Math.max(0, lagS) : MAX_LAG_S));
    }

    /** The detector thread has finished with a sample. */
    void consumed(long nowNs, long sampledNs, Condition after) {
        stale = nowNs - sampledNs > maxAgeNs;
        condition = after;
        consumedNs = nowNs;
    }

    /** The detector thread has made a decision. Returns whether it counts, which takes fresh, healthy data. */
    boolean decided(long nowNs, long sampledNs, Condition during) {
        boolean counts = during == Condition.HEALTHY && nowNs - sampledNs <= maxAgeNs;
        if (counts) {
            condition = during;
            decidedNs = nowNs;
        }
        return counts;
    }

    /** Null while decisions are being made. */
    @Nullable
    Trouble troubleAt(long nowNs) {
        Condition latest = condition;
        if (latest == Condition.HEALTHY && !ageUnknown && nowNs - decidedNs <= BLIND_AFTER_NS) {
            fault = null;
            return null;
        }
        if (nowNs - arrivedNs > SUSPECT_AFTER_NS) {
            return Trouble.of(Reason.NO_DATA);
        }
        if (nowNs - consumedNs > SUSPECT_AFTER_NS && nowNs - decidedNs > BLIND_AFTER_NS) {
            return Trouble.of(Reason.DETECTOR);
        }
        if (ageUnknown || stale) {
            return ageUnknown ? ALIGNING : Trouble.of(Reason.STALE);
        }
        return latest == Condition.HEALTHY || latest == Condition.SETTLING
                ? Trouble.of(Reason.SETTLING)
                : worded(latest, nowNs);
    }

    private Trouble worded(Condition latest, long nowNs) {
        Fault known = fault;
        if (known == null || known.condition != latest || nowNs - known.sinceNs > REWORD_AFTER_NS) {
            String words = faultWords.get();
            known = new Fault(
                    latest,
                    nowNs,
                    words.isEmpty() ? Trouble.of(Reason.BAD_SIGNAL) : new Trouble(Reason.BAD_SIGNAL, words));
            fault = known;
        }
        return known.trouble;
    }
}
