package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;
import dev.brace.model.detector.quality.SignalCondition;

import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The signs of life of one connection to one input. The inlet and the detector thread each leave the time of what they
 * last did, and a third thread judges by its own clock, so neither has to be alive to be found dead.
 */
public final class InputLiveness {
    /** Leaves 70 ms of the promised 250 for the sender's next turn and a busy computer. */
    private static final long BLIND_AFTER_NS = 180_000_000;
    /** Shorter, so that whatever ended the decisions is already plain when they are missed. */
    private static final long SUSPECT_AFTER_NS = 140_000_000;
    /** A fault's words hold measurements, and each change of them costs a heartbeat and a line of the log. */
    private static final long REWORD_AFTER_NS = 5_000_000_000L;

    private static final double MAX_LAG_S = 3600;
    private static final InputOutage ALIGNING = new InputOutage(Reason.CLOCK, "the time stamps are being aligned by arrival");

    private record Fault(SignalCondition condition, long sinceNs, InputOutage trouble) {}

    private final long maxAgeNs;
    private final Supplier<String> faultWords;
    private volatile long arrivedNs;
    private volatile long consumedNs;
    private volatile long decidedNs;
    private volatile boolean ageUnknown;
    private volatile boolean stale;
    private volatile SignalCondition condition = SignalCondition.SETTLING;
    private volatile @Nullable Fault fault;

    public InputLiveness(long nowNs, Duration maxAge, Supplier<String> faultWords) {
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
    public long arrived(long nowNs, double lagS) {
        ageUnknown = Double.isNaN(lagS);
        arrivedNs = nowNs;
        return nowNs - (long) (1e9 * (lagS < MAX_LAG_S ? Math.max(0, lagS) : MAX_LAG_S));
    }

    /** The detector thread has finished with a sample. */
    public void consumed(long nowNs, long sampledNs, SignalCondition after) {
        stale = nowNs - sampledNs > maxAgeNs;
        condition = after;
        consumedNs = nowNs;
    }

    /** The detector thread has made a decision. Returns whether it counts, which takes fresh, healthy data. */
    public boolean decided(long nowNs, long sampledNs, SignalCondition during) {
        boolean counts = during == SignalCondition.HEALTHY && nowNs - sampledNs <= maxAgeNs;
        if (counts) {
            condition = during;
            decidedNs = nowNs;
        }
        return counts;
    }

    /** Null while decisions are being made. */
    @Nullable
    InputOutage troubleAt(long nowNs) {
        SignalCondition latest = condition;
        if (latest == SignalCondition.HEALTHY && !ageUnknown && nowNs - decidedNs <= BLIND_AFTER_NS) {
            fault = null;
            return null;
        }
        if (nowNs - arrivedNs > SUSPECT_AFTER_NS) {
            return InputOutage.of(Reason.NO_DATA);
        }
        if (nowNs - consumedNs > SUSPECT_AFTER_NS && nowNs - decidedNs > BLIND_AFTER_NS) {
            return InputOutage.of(Reason.DETECTOR);
        }
        if (ageUnknown || stale) {
            return ageUnknown ? ALIGNING : InputOutage.of(Reason.STALE);
        }
        return latest == SignalCondition.HEALTHY || latest == SignalCondition.SETTLING
                ? InputOutage.of(Reason.SETTLING)
                : worded(latest, nowNs);
    }

    private InputOutage worded(SignalCondition latest, long nowNs) {
        Fault known = fault;
        if (known == null || known.condition != latest || nowNs - known.sinceNs > REWORD_AFTER_NS) {
            String words = faultWords.get();
            known = new Fault(
                    latest,
                    nowNs,
                    words.isEmpty() ? InputOutage.of(Reason.BAD_SIGNAL) : new InputOutage(Reason.BAD_SIGNAL, words));
            fault = known;
        }
        return known.trouble;
    }
}
