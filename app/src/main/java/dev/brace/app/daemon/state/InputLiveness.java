package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.quality.InputLimitations;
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

    private static final long SILENT_AFTER_NS = 500_000_000;
    private static final double MAX_LAG_S = 3600;
    private static final InputOutage ALIGNING =
            new InputOutage(Reason.CLOCK, "the time stamps are being aligned by arrival", false);

    private record Fault(SignalCondition condition, long sinceNs, InputOutage outage) {}

    private record Limited(InputLimitations.Summary summary, InputOutage outage) {}

    private final long maxAgeNs;
    private final Supplier<InputLimitations.Summary> limitations;
    private final Supplier<String> faultDetail;
    private volatile long arrivedNs;
    private volatile long consumedNs;
    private volatile long decidedNs;
    private volatile boolean ageUnknown;
    private volatile boolean stale;
    private volatile SignalCondition condition = SignalCondition.SETTLING;
    private volatile @Nullable Fault fault;

    private volatile Limited limited = new Limited(InputLimitations.Summary.NONE, InputOutage.NONE);

    public static InputLiveness of(InputPipeline pipeline, long nowNs, Duration maxAge) {
        return new InputLiveness(nowNs, maxAge, () -> pipeline.health().detail(), pipeline.limitations()::summary);
    }

    public InputLiveness(
            long nowNs, Duration maxAge, Supplier<String> faultDetail, Supplier<InputLimitations.Summary> limitations) {
        this.limitations = limitations;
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

    /** Returns whether no sample has arrived for half a second. */
    public boolean isSilent(long nowNs) {
        return nowNs - arrivedNs > SILENT_AFTER_NS;
    }

    /** Notes that the detector thread has finished with a sample. */
    public void consumed(long nowNs, long sampledNs, SignalCondition after) {
        stale = nowNs - sampledNs > maxAgeNs;
        condition = after;
        consumedNs = nowNs;
    }

    /**
     * Notes a decision, and returns whether it counts, which it does on fresh data. A pipeline decides only on a
     * healthy signal, so the input is healthy from here on, and an alert from its very first decision is sent.
     */
    public boolean decided(long nowNs, long sampledNs) {
        boolean counts = nowNs - sampledNs <= maxAgeNs;
        if (counts) {
            condition = SignalCondition.HEALTHY;
            decidedNs = nowNs;
        }
        return counts;
    }

    long lastArrivalNs() {
        return arrivedNs;
    }

    InputOutage outageAt(long nowNs) {
        SignalCondition latest = condition;
        if (latest == SignalCondition.HEALTHY && !ageUnknown && nowNs - decidedNs <= BLIND_AFTER_NS) {
            fault = null;
            return describeLimitations();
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

    private InputOutage describeLimitations() {
        InputLimitations.Summary summary = limitations.get();
        Limited known = limited;
        if (!known.summary.equals(summary)) {
            known = new Limited(
                    summary,
                    new InputOutage(summary.degraded() ? Reason.LOW_SENSITIVITY : Reason.NONE, summary.detail(), true));
            limited = known;
        }
        return known.outage;
    }

    private InputOutage describeFault(SignalCondition latest, long nowNs) {
        Fault known = fault;
        if (known == null || known.condition != latest || nowNs - known.sinceNs > DETAIL_REFRESH_NS) {
            String detail = faultDetail.get();
            Reason reason = latest == SignalCondition.INSENSITIVE || latest == SignalCondition.STUCK
                    ? Reason.LOW_SENSITIVITY
                    : Reason.BAD_SIGNAL;
            known = new Fault(
                    latest, nowNs, detail.isEmpty() ? InputOutage.of(reason) : new InputOutage(reason, detail, false));
            fault = known;
        }
        return known.outage;
    }
}
