package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Sensor;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the daemon's state from the vitals of its inputs. */
public final class DaemonStateTracker {
    private static final InputOutage UNSOUGHT = InputOutage.of(Reason.NO_STREAM);
    private static final Status FAILED = new Status(State.BLIND, Reason.DETECTOR, 0, "the detector has failed");

    private static final Status NO_MODEL = new Status(State.STARTING, Reason.NO_MODEL, 0, Reason.NO_MODEL.meaning());

    /** Says what is wrong with an input at a given time, or null if nothing is. */
    @FunctionalInterface
    interface Probe {
        @Nullable
        InputOutage troubleAt(long nowNs);
    }

    private final List<Sensor> sensors;
    private final AtomicReferenceArray<Probe> probes;
    private final Status armed;
    private volatile boolean starting = true;
    private volatile @Nullable Status fixed;

    /** Takes the sensor of each input. */
    public DaemonStateTracker(List<Sensor> sensors) {
        this.sensors = List.copyOf(sensors);
        probes = new AtomicReferenceArray<>(sensors.size());
        int all = 0;
        for (int input = 0; input < sensors.size(); input++) {
            absent(input, UNSOUGHT);
            all |= sensors.get(input).bit();
        }
        armed = new Status(State.ARMED, Reason.NONE, all, "");
        fixed = sensors.isEmpty() ? NO_MODEL : null;
    }

    public void present(int input, InputLiveness vitals) {
        probes.set(input, vitals::troubleAt);
    }

    public void absent(int input, InputOutage why) {
        probes.set(input, nowNs -> why);
    }

    public void detectorFailed() {
        fixed = FAILED;
    }

    /** The model is making way for another. */
    public void retire() {
        fixed = NO_MODEL;
    }

    /** Bit i is set if input i is being decided on. */
    public int deciding(long nowNs) {
        return IntStream.range(0, sensors.size())
                .map(i -> probes.get(i).troubleAt(nowNs) == null ? 1 << i : 0)
                .sum();
    }

    /** Whether no input has been usable yet. */
    public boolean isStarting() {
        return starting;
    }

    /** Allocates nothing while armed. */
    public Status statusAt(long nowNs) {
        Status regardless = fixed;
        if (regardless != null) {
            return regardless;
        }
        int seeing = 0;
        Reason reason = Reason.NONE;
        String detail = "";
        for (int input = 0; input < sensors.size(); input++) {
            InputOutage trouble = probes.get(input).troubleAt(nowNs);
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
