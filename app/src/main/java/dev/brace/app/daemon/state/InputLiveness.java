package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;
import dev.brace.model.detector.quality.SignalCondition;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tracks whether one input is receiving samples and making decisions. The inlet and the detector thread each store the
 * time of their last step. A third thread compares those with its own clock, so a hung thread is noticed too.
 */
public final class InputLiveness {
    /** This leaves 70 ms of the promised 250 ms for the sender's next turn and a busy computer. */
    private static final long BLIND_AFTER_NS = 180_000_000;
    /** This is shorter than the limit above, so that the cause is already known when the decisions are missed. */
    private static final long SUSPECT_AFTER_NS = 140_000_000;
    /** A fault's detail holds measurements, and each change of it costs a heartbeat and a log line. */
    private static final long DETAIL_REFRESH_NS = 5_000_000_000L;

    private static final double MAX_LAG_S = 3600;
    private static final InputOutage ALIGNING =
            new InputOutage(Reason.CLOCK, "the time stamps are being aligned by arrival");

    private record Fault(SignalCondition condition, long sinceNs, InputOutage outage) {}

    private final long maxAgeNs;
    private final Supplier<String> faultDetail;
    private volatile long arrivedNs;
    private volatile long consumedNs;
    private volatile long decidedNs;
    private volatile boolean ageUnknown;
    private volatile boolean stale;
    private volatile SignalCondition condition = SignalCondition.SETTLING;
    private volatile @Nullable Fault fault;

    public InputLiveness(long nowNs, Duration maxAge, Supplier<String> faultDetail) {
        this.faultDetail = faultDetail;
        maxAgeNs = maxAge.toNanos();
        arrivedNs = nowNs;
        consumedNs = nowNs;
        decidedNs = nowNs - BLIND_AFTER_NS - 1;
    }

    /**
     * Notes that the inlet has a sample whose time is {@code lagS} behind the local clock, or NaN if that is not known.
     *
     * @return when the sample was taken; long ago if that is not known, so that no alert is sent for it
     */
    public long arrived(long nowNs, double lagS) {
        ageUnknown = Double.isNaN(lagS);
        arrivedNs = nowNs;
        return nowNs - (long) (1e9 * (lagS < MAX_LAG_S ? Math.max(0, lagS) : MAX_LAG_S));
    }

    /** Notes that the detector thread has finished with a sample. */
    public void consumed(long nowNs, long sampledNs, SignalCondition after) {
        stale = nowNs - sampledNs > maxAgeNs;
        condition = after;
        consumedNs = nowNs;
    }

    /** Notes a decision, and returns whether it counts. It counts only on fresh, healthy data. */
    public boolean decided(long nowNs, long sampledNs, SignalCondition during) {
        boolean counts = during == SignalCondition.HEALTHY && nowNs - sampledNs <= maxAgeNs;
        if (counts) {
            condition = during;
            decidedNs = nowNs;
        }
        return counts;
    }

    /** Returns null while decisions are being made. */
    @Nullable
    InputOutage outageAt(long nowNs) {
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
                : describeFault(latest, nowNs);
    }

    private InputOutage describeFault(SignalCondition latest, long nowNs) {
        Fault known = fault;
        if (known == null || known.condition != latest || nowNs - known.sinceNs > DETAIL_REFRESH_NS) {
            String detail = faultDetail.get();
            known = new Fault(
                    latest,
                    nowNs,
                    detail.isEmpty() ? InputOutage.of(Reason.BAD_SIGNAL) : new InputOutage(Reason.BAD_SIGNAL, detail));
            fault = known;
        }
        return known.outage;
    }
}
