package dev.brace.app.server;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;
import dev.brace.model.detector.AlertFusion;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;

/** Decides which frames leave and when, and numbers them. It has no thread and no socket of its own. */
final class FrameSequencer {
    private static final long HEARTBEAT_NS = 50_000_000;
    private static final Status STOPPED = Status.idle(State.DISARMED, Reason.SHUTDOWN, Reason.SHUTDOWN.meaning());
    private static final Status DISARMED = Status.idle(State.DISARMED, Reason.OPERATOR, Reason.OPERATOR.meaning());

    private final long runId = new SecureRandom().nextLong();
    private final MovementWindow movement = new MovementWindow();
    private final LongSupplier clockNs;
    private final LongFunction<Status> statusAt;
    private final long maxAgeNs;
    private final Consumer<Frame> out;
    private final Map<AlertKind, Counter> sent = new EnumMap<>(AlertKind.class);
    private final Counter withheldStale;
    private final Counter withheldUnarmed;
    private final Counter withheldMoving;
    private final Timer age;
    private final long startNs;

    private volatile Status announced;
    private boolean disarmed;
    private long heartbeatDueNs;
    private long sequence;
    private long alertId;
    private long perturbationId;
    private double perturbationS = Double.NEGATIVE_INFINITY;

    FrameSequencer(
            LongSupplier clockNs,
            LongFunction<Status> statusAt,
            Duration maxAge,
            boolean disarmed,
            Consumer<Frame> out,
            MeterRegistry metrics) {
        this.clockNs = clockNs;
        this.disarmed = disarmed;

        this.maxAgeNs = maxAge.toNanos();
        this.out = out;
        startNs = clockNs.getAsLong();
        // The source is asked even while disarmed, because it times the turns to notice an overloaded computer.
        this.statusAt = nowNs -> {
            Status fromInputs = statusAt.apply(nowNs);
            return this.disarmed ? DISARMED : movement.apply(fromInputs, runUs(nowNs));
        };
        heartbeatDueNs = startNs;
        announced = this.statusAt.apply(startNs);
        for (AlertKind kind : EnumSet.complementOf(EnumSet.of(AlertKind.NONE))) {
            sent.put(kind, metrics.counter("brace.alerts", "kind", kind.id()));
        }
        withheldStale = metrics.counter("brace.alerts.withheld", "why", "stale");
        withheldUnarmed = metrics.counter("brace.alerts.withheld", "why", "not_armed");
        withheldMoving = metrics.counter("brace.alerts.withheld", "why", "moving");
        age = metrics.timer("brace.alert.age");
        for (State state : State.values()) {
            Gauge.builder("brace.state", () -> announced.state() == state ? 1 : 0)
                    .tag("state", state.id())
                    .register(metrics);
        }
    }

    /** Returns the status that subscribers were last sent. Any thread may call this. */
    Status announced() {
        return announced;
    }

    /** Sends a heartbeat if one is due or the status has changed, and returns the time until the next is due. */
    long tick() {
        long nowNs = clockNs.getAsLong();
        Status status = statusAt.apply(nowNs);
        long lateNs = nowNs - heartbeatDueNs;
        if (lateNs >= 0 || !status.equals(announced)) {
            announce(status, nowNs);
        }
        if (lateNs >= 0) {
            // Heartbeats keep to their schedule, and missed ones are not sent later in a burst.
            heartbeatDueNs += (lateNs / HEARTBEAT_NS + 1) * HEARTBEAT_NS;
        }
        return heartbeatDueNs - nowNs;
    }

    /**
     * Sends the alert, or withholds and counts it. Age and state are checked here, after every queue, so that they are
     * current.
     */
    void alert(AlertQueue.Entry entry) {
        long nowNs = clockNs.getAsLong();
        long ageNs = Math.max(0, nowNs - entry.sampledNs);
        Status status = statusAt.apply(nowNs);
        if (entry.kind == AlertKind.NONE) {
            if (ageNs <= maxAgeNs && status.canRaise(AlertKind.N1) && perturbationBefore(entry) != 0) {
                tick();
                sequence++;
                out.accept(frame(announced, Frame.Alert.unconfirmed(perturbationId), clockNs.getAsLong()));
            }
        } else if (ageNs > maxAgeNs) {
            withheldStale.increment();
        } else if (!status.state().sendsAlerts()) {
            withheldUnarmed.increment();
        } else if (entry.kind == AlertKind.PERTURBATION && movement.contains(runUs(entry.sampledNs))) {
            withheldMoving.increment();
        } else {
            boolean confirms = entry.kind == AlertKind.N1 && entry.sensors != Sensor.EEG.bit();
            send(
                    status,
                    entry.sensors,
                    new Frame.Alert(
                            entry.kind,
                            entry.timeS,
                            entry.confidence,
                            ageNs / 1000,
                            confirms ? perturbationBefore(entry) : 0,
                            BodyState.unpack(entry.bodyState)),
                    nowNs);
            age.record(ageNs, TimeUnit.NANOSECONDS);
        }
    }

    /** Takes a controller's word that it moves the leg until then, and returns false if that breaks a limit. */
    boolean moveUntil(long endUs) {
        boolean allowed = movement.moveUntil(endUs, nowUs());
        tick();
        return allowed;
    }

    /** Sends a test alert in any state, since wiring is checked before anyone wears a cap. */
    void test(double timeS) {
        long nowNs = clockNs.getAsLong();
        send(statusAt.apply(nowNs), 0, new Frame.Alert(AlertKind.TEST, timeS, 1, 0), nowNs);
    }

    /** Arms or disarms, and announces the new state at once. */
    void setDisarmed(boolean off) {
        disarmed = off;
        tick();
    }

    long runId() {
        return runId;
    }

    /** Returns the time since the run began, which frames are stamped with. */
    long nowUs() {
        return runUs(clockNs.getAsLong());
    }

    /**
     * Returns a heartbeat for one new subscriber. It repeats the latest sequence number, so that the others see no gap.
     */
    Frame greeting() {
        return frame(announced, Frame.Alert.NONE, clockNs.getAsLong());
    }

    void announceShutdown() {
        announce(STOPPED, clockNs.getAsLong());
    }

    /**
     * Returns the id of the perturbation alert that the entry follows, or 0 if that alert was withheld. Perturbations
     * are a refractory period apart, so the time tells whether the last one sent is the last one raised.
     */
    private long perturbationBefore(AlertQueue.Entry entry) {
        double afterS = entry.timeS - perturbationS;
        return afterS >= 0 && afterS < AlertFusion.MIN_REFRACTORY_S ? perturbationId : 0;
    }

    private long runUs(long timeNs) {
        return (timeNs - startNs) / 1000;
    }

    private void send(Status status, int sensors, Frame.Alert alert, long nowNs) {
        if (status.state() != announced.state()) {
            announce(status, nowNs);
        }
        alertId++;
        if (alert.kind() == AlertKind.PERTURBATION) {
            perturbationId = alertId;
            perturbationS = alert.timeS();
        }
        sequence++;
        out.accept(frame(
                new Status(status.state(), status.reason(), sensors, status.kinds(), status.detail()), alert, nowNs));
        Objects.requireNonNull(sent.get(alert.kind())).increment();
    }

    private void announce(Status status, long nowNs) {
        announced = status;
        sequence++;
        out.accept(frame(status, Frame.Alert.NONE, nowNs));
    }

    private Frame frame(Status status, Frame.Alert alert, long nowNs) {
        return new Frame(runId, sequence, runUs(nowNs), alertId, status, alert);
    }
}
