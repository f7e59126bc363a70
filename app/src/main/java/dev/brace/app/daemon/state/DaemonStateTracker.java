package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Sensor;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the daemon's state from the liveness of its inputs. */
public final class DaemonStateTracker {
    private static final InputOutage NOT_YET_FOUND = InputOutage.of(Reason.NO_STREAM);
    private static final Status FAILED = new Status(State.BLIND, Reason.DETECTOR, 0, "the detector has failed");

    private static final Status NO_MODEL = new Status(State.STARTING, Reason.NO_MODEL, 0, Reason.NO_MODEL.meaning());

    /** Returns an input's outage at a given time, or null if it is deciding. */
    @FunctionalInterface
    interface OutageSource {
        @Nullable
        InputOutage outageAt(long nowNs);
    }

    private final List<Sensor> sensors;
    private final AtomicReferenceArray<OutageSource> outages;
    private final Status armed;
    private volatile boolean starting = true;
    private volatile @Nullable Status forcedStatus;

    public DaemonStateTracker(List<Sensor> sensors) {
        this.sensors = List.copyOf(sensors);
        outages = new AtomicReferenceArray<>(sensors.size());
        int all = 0;
        for (int input = 0; input < sensors.size(); input++) {
            absent(input, NOT_YET_FOUND);
            all |= sensors.get(input).bit();
        }
        armed = new Status(State.ARMED, Reason.NONE, all, "");
        forcedStatus = sensors.isEmpty() ? NO_MODEL : null;
    }

    public void present(int input, InputLiveness liveness) {
        outages.set(input, liveness::outageAt);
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
                .map(i -> outages.get(i).outageAt(nowNs) == null ? 1 << i : 0)
                .sum();
    }

    /** Returns true until an input has been usable for the first time. */
    public boolean isStarting() {
        return starting;
    }

    /** This method allocates nothing while the state is armed. */
    public Status statusAt(long nowNs) {
        Status forced = forcedStatus;
        if (forced != null) {
            return forced;
        }
        int decidingSensors = 0;
        Reason reason = Reason.NONE;
        String detail = "";
        for (int input = 0; input < sensors.size(); input++) {
            InputOutage outage = outages.get(input).outageAt(nowNs);
            if (outage == null) {
                decidingSensors |= sensors.get(input).bit();
            } else {
                reason = reason == Reason.NONE ? outage.reason() : reason;
                detail += (detail.isEmpty() ? "" : "; ") + sensors.get(input).id() + ": " + outage.detail();
            }
        }
        if (decidingSensors == 0) {
            return new Status(starting ? State.STARTING : State.BLIND, reason, 0, detail);
        }
        starting = false;
        return reason == Reason.NONE ? armed : new Status(State.DEGRADED, reason, decidingSensors, detail);
    }
}
