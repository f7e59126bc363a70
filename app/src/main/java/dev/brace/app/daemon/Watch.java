package dev.brace.app.daemon;

import dev.brace.app.wire.Reason;
import dev.brace.app.wire.State;
import dev.brace.app.wire.Status;
import dev.brace.dsp.signal.Sensor;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Works out the daemon's state from the vitals of its inputs. */
final class Watch {
    private static final Trouble UNSOUGHT = Trouble.of(Reason.NO_STREAM);
    private static final Status FAILED = new Status(State.BLIND, Reason.DETECTOR, 0, "the detector has failed");

    /** Says what is wrong with an input at a given time, or null if nothing is. */
    @FunctionalInterface
    interface Probe {
        @Nullable
        Trouble troubleAt(long nowNs);
    }

    private final List<Sensor> sensors;
    private final AtomicReferenceArray<Probe> probes;
    private final Status armed;
    private volatile boolean starting = true;
    private volatile boolean failed;

    /** Takes the sensor of each input. */
    Watch(List<Sensor> sensors) {
        this.sensors = List.copyOf(sensors);
        probes = new AtomicReferenceArray<>(sensors.size());
        int all = 0;
        for (int input = 0; input < sensors.size(); input++) {
            absent(input, UNSOUGHT);
            all |= sensors.get(input).bit();
        }
        armed = new Status(State.ARMED, Reason.NONE, all, "");
    }

    void present(int input, Vitals vitals) {
        probes.set(input, vitals::troubleAt);
    }

    void absent(int input, Trouble why) {
        probes.set(input, nowNs -> why);
    }

    void detectorFailed() {
        failed = true;
    }

    /** Whether no input has been usable yet. */
    boolean isStarting() {
        return starting;
    }

    /** Allocates nothing while armed. */
    Status statusAt(long nowNs) {
        if (failed) {
            return FAILED;
        }
        int seeing = 0;
        Reason reason = Reason.NONE;
        String detail = "";
        for (int input = 0; input < sensors.size(); input++) {
            Trouble trouble = probes.get(input).troubleAt(nowNs);
            if (trouble == null) {
                seeing |= sensors.get(input).bit();
            } else {
                reason = reason == Reason.NONE ? trouble.reason() : reason;
                detail += (detail.isEmpty() ? "" : "; ") + sensors.get(input).id() + ": " + trouble.words();
            }
        }
        if (seeing == 0) {
            return new Status(starting ? State.STARTING : State.BLIND, reason, 0, detail);
        }
        starting = false;
        return reason == Reason.NONE ? armed : new Status(State.DEGRADED, reason, seeing, detail);
    }
}
