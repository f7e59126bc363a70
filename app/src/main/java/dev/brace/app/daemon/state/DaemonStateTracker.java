package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.InputRequirement;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the daemon's state from the liveness of its inputs. */
public final class DaemonStateTracker {
    private static final InputOutage NOT_YET_FOUND = InputOutage.of(Reason.NO_STREAM);
    private static final Status FAILED = Status.idle(State.BLIND, Reason.DETECTOR, "the detector has failed");

    private static final Status NO_MODEL = Status.idle(State.STARTING, Reason.NO_MODEL, Reason.NO_MODEL.meaning());

    /** Returns an input's outage at a given time. */
    @FunctionalInterface
    interface OutageSource {
        InputOutage outageAt(long nowNs);
    }

    /** A status, and the outages that it was worked out from. */
    private record Assessment(List<InputOutage> outages, Status status) {}

    private final List<Sensor> sensors;
    private final List<AlertKind> kinds;
    private final AtomicReferenceArray<OutageSource> outages;
    private final OverloadMeter overload;
    private volatile Assessment latest;
    private volatile boolean starting = true;
    private volatile @Nullable Status forcedStatus;

    public DaemonStateTracker(List<InputRequirement> inputs, OverloadMeter overload) {
        this(
                inputs.stream().map(InputRequirement::sensor).toList(),
                inputs.stream().map(InputRequirement::kind).toList(),
                overload);
    }

    /** Takes each input's sensor, and the kind of alert that it raises. */
    public DaemonStateTracker(List<Sensor> sensors, List<AlertKind> kinds, OverloadMeter overload) {
        this.overload = overload;
        this.kinds = List.copyOf(kinds);
        this.sensors = List.copyOf(sensors);
        outages = new AtomicReferenceArray<>(sensors.size());

        for (int input = 0; input < sensors.size(); input++) {
            absent(input, NOT_YET_FOUND);
        }
        latest = assess(0);
        forcedStatus = sensors.isEmpty() ? NO_MODEL : null;
    }

    public void present(int input, InputLiveness liveness) {
        outages.set(input, nowNs -> {
            InputOutage outage = liveness.outageAt(nowNs);
            return overload.explainsDelay(nowNs, liveness.lastArrivalNs()) ? outage.blamingOverload() : outage;
        });
    }

    public void absent(int input, InputOutage why) {
        outages.set(input, nowNs -> why);
    }

    public void detectorFailed() {
        forcedStatus = FAILED;
    }

    /** Reports {@code no_model} from now on, because the model is being replaced. */
    public void unloadModel() {
        forcedStatus = NO_MODEL;
    }

    /** Returns a set of bits in which bit i is set if input i is making decisions. */
    public int deciding(long nowNs) {
        return IntStream.range(0, sensors.size())
                .map(i -> isDeciding(i, nowNs) ? 1 << i : 0)
                .sum();
    }

    public boolean isDeciding(int input, long nowNs) {
        return forcedStatus == null && outages.get(input).outageAt(nowNs).deciding();
    }

    /** Returns true until an input has been usable for the first time. */
    public boolean isStarting() {
        return starting;
    }

    /** This method allocates only when the status changes. */
    public Status statusAt(long nowNs) {
        Status forced = forcedStatus;
        if (forced != null) {
            return forced;
        }
        Assessment known = latest;
        for (int input = 0; input < sensors.size(); input++) {
            if (!outages.get(input).outageAt(nowNs).equals(known.outages.get(input))) {
                known = assess(nowNs);
                latest = known;
                break;
            }
        }
        return known.status;
    }

    private Assessment assess(long nowNs) {
        List<InputOutage> current = IntStream.range(0, sensors.size())
                .mapToObj(input -> outages.get(input).outageAt(nowNs))
                .toList();
        int decidingSensors = 0;
        int raisable = AlertKind.TEST.bit();
        Reason reason = Reason.NONE;
        StringJoiner detail = new StringJoiner("; ");
        for (int input = 0; input < sensors.size(); input++) {
            InputOutage outage = current.get(input);
            decidingSensors |= outage.deciding() ? sensors.get(input).bit() : 0;
            raisable |= outage.deciding() ? kinds.get(input).bit() : 0;
            reason = reason == Reason.NONE ? outage.reason() : reason;
            if (!outage.detail().isEmpty()) {
                detail.add(sensors.get(input).id() + ": " + outage.detail());
            }
        }
        State state;
        if (decidingSensors == 0) {
            state = starting ? State.STARTING : State.BLIND;
        } else {
            starting = false;
            state = reason == Reason.NONE ? State.ARMED : State.DEGRADED;
        }
        return new Assessment(current, new Status(state, reason, decidingSensors, raisable, detail.toString()));
    }
}
