package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.InputRequirement;
import dev.brace.model.detector.RecordingReplay;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Replays a recording through the daemon's own state logic, with the samples' times as the clock. It passes on the
 * alerts, and reports each change of status before any alert that was raised under it.
 */
public final class StateReplay implements DetectorListener {
    /** The daemon's sender looks at the status this often. */
    private static final double TURN_S = 0.01;

    /** A silent input has been noticed after this long, so a longer gap need not be stepped through. */
    private static final double LONGEST_WAIT_S = 0.3;

    private final DetectorListener alerts;
    private final ObjDoubleConsumer<Status> changes;
    private DaemonStateTracker tracker = new DaemonStateTracker(List.of(), new OverloadMeter());
    private @Nullable InputLiveness current;
    private @Nullable Status reported;
    private double nowS;

    /** The detector and the rules must be given this object as their listener. */
    public StateReplay(DetectorListener alerts, ObjDoubleConsumer<Status> changes) {
        this.alerts = alerts;
        this.changes = changes;
    }

    /** Replays the recording, and returns the warnings of {@link RecordingReplay#play}. */
    public List<String> play(List<InputRequirement> requirements, Recording recording) {
        tracker = new DaemonStateTracker(requirements, new OverloadMeter());
        return RecordingReplay.play(requirements, recording, this::observed);
    }

    @Override
    public void score(int input, double timeS, float score) {
        Objects.requireNonNull(current).decided(nowNs(), nowNs());
    }

    @Override
    public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
        report();
        alerts.alert(kind, timeS, confidence, sensors);
    }

    @Override
    public void bodyState(long packed) {
        alerts.bodyState(packed);
    }

    private SampleSink observed(int input, InputPipeline pipeline) {
        InputLiveness liveness = InputLiveness.of(pipeline, 0, Duration.ZERO);
        tracker.present(input, liveness);
        return (timeS, values) -> {
            advanceTo(timeS);
            current = liveness;
            liveness.arrived(nowNs(), 0);
            pipeline.push(timeS, values);
            liveness.consumed(nowNs(), nowNs(), pipeline.condition());
            report();
        };
    }

    /** The clock never runs backwards, though a timestamp may. */
    private void advanceTo(double timeS) {
        double untilS = Math.min(timeS, nowS + LONGEST_WAIT_S);
        while (nowS + 2 * TURN_S < untilS) {
            nowS += TURN_S;
            report();
        }
        nowS = timeS > nowS ? timeS : nowS;
    }

    private void report() {
        Status status = tracker.statusAt(nowNs());
        if (!status.equals(reported)) {
            reported = status;
            changes.accept(status, nowS);
        }
    }

    private long nowNs() {
        return (long) (1e9 * nowS);
    }
}
