package dev.brace.app.server;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.model.AlertKind;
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
    private static final Status STOPPED = new Status(State.DISARMED, Reason.SHUTDOWN, 0, Reason.SHUTDOWN.meaning());
    private static final Status DISARMED = new Status(State.DISARMED, Reason.OPERATOR, 0, Reason.OPERATOR.meaning());

    private final long runId = new SecureRandom().nextLong();
    private final LongSupplier clockNs;
    private final LongFunction<Status> statusAt;
    private final long maxAgeNs;
    private final Consumer<Frame> out;
    private final Map<AlertKind, Counter> sent = new EnumMap<>(AlertKind.class);
    private final Counter withheldStale;
    private final Counter withheldUnarmed;
    private final Timer age;
    private final long startNs;

    private volatile Status announced;
    private boolean disarmed;
    private long heartbeatDueNs;
    private long sequence;
    private long alertId;

    FrameSequencer(
            LongSupplier clockNs,
            LongFunction<Status> statusAt,
            Duration maxAge,
            boolean disarmed,
            Consumer<Frame> out,
            MeterRegistry metrics) {
        this.clockNs = clockNs;
        this.disarmed = disarmed;
        this.statusAt = nowNs -> this.disarmed ? DISARMED : statusAt.apply(nowNs);
        this.maxAgeNs = maxAge.toNanos();
        this.out = out;
        startNs = clockNs.getAsLong();
        heartbeatDueNs = startNs;
        announced = this.statusAt.apply(startNs);
        for (AlertKind kind : EnumSet.complementOf(EnumSet.of(AlertKind.NONE))) {
            sent.put(kind, metrics.counter("brace.alerts", "kind", kind.id()));
        }
        withheldStale = metrics.counter("brace.alerts.withheld", "why", "stale");
        withheldUnarmed = metrics.counter("brace.alerts.withheld", "why", "not_armed");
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
        if (ageNs > maxAgeNs) {
            withheldStale.increment();
        } else if (!status.state().sendsAlerts()) {
            withheldUnarmed.increment();
        } else {
            send(
                    status,
                    entry.sensors,
                    new Frame.Alert(entry.kind, entry.timeS, entry.confidence, ageNs / 1000),
                    nowNs);
            age.record(ageNs, TimeUnit.NANOSECONDS);
        }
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
        return (clockNs.getAsLong() - startNs) / 1000;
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

    private void send(Status status, int sensors, Frame.Alert alert, long nowNs) {
        if (status.state() != announced.state()) {
            announce(status, nowNs);
        }
        alertId++;
        sequence++;
        out.accept(frame(new Status(status.state(), status.reason(), sensors, status.detail()), alert, nowNs));
        Objects.requireNonNull(sent.get(alert.kind())).increment();
    }

    private void announce(Status status, long nowNs) {
        announced = status;
        sequence++;
        out.accept(frame(status, Frame.Alert.NONE, nowNs));
    }

    private Frame frame(Status status, Frame.Alert alert, long nowNs) {
        return new Frame(runId, sequence, (nowNs - startNs) / 1000, alertId, status, alert);
    }
}
