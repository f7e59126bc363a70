package dev.brace.app.daemon;

import dev.brace.app.daemon.input.DetectorThread;
import dev.brace.app.daemon.input.InputMetrics;
import dev.brace.app.daemon.input.RecordingAssignments;
import dev.brace.app.daemon.input.StreamBinder;
import dev.brace.app.daemon.state.DaemonStateTracker;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.InputRequirement;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All of the daemon that belongs to one model, from the inlets to the raising of alerts, with its recording. */
final class DetectionSession implements AutoCloseable {
    final DaemonStateTracker watch;
    final DetectorThread detector;
    final StreamBinder linker;

    private final Optional<Model> model;
    private final Surroundings around;
    private final List<InputRequirement> posts = new ArrayList<>();
    private final RuleWorkers sidelines = new RuleWorkers(this::fail);
    private final @Nullable XdfRecorder tape;
    private final @Nullable DecisionRecorder journal;
    private final List<Meter> meters;
    private volatile @Nullable Throwable failure;

    /** What outlasts a change of model. */
    record Surroundings(
            Lsl lsl,
            DaemonSettings settings,
            DetectorThread.Alerts alerts,
            MeterRegistry metrics,
            Consumer<String> log) {
        Surroundings unrecorded() {
            return new Surroundings(lsl, settings.unrecorded(), alerts, metrics, log);
        }
    }

    /**
     * Without a model or a rule it only joins streams, and records nothing.
     *
     * @throws BadInputException if the recording cannot be begun
     */
    DetectionSession(Optional<Model> model, Surroundings around) {
        this.model = model;
        this.around = around;
        MeterRegistry metrics = around.metrics;
        List<Meter> others = metrics.getMeters();
        detector = new DetectorThread(around.alerts, this::fail, around.settings.spin(), metrics);
        try {
            model.ifPresent(known -> posts.addAll(new Detector(known, around.settings.engine(), detector).posts()));
            around.settings.rules().forEach(rule -> posts.addAll(rule.start(detector, sidelines::add)));
            tape = around.settings
                    .shelf()
                    .filter(any -> !posts.isEmpty())
                    .map(shelf -> new XdfRecorder(shelf, around.log, metrics))
                    .orElse(null);
        } catch (RuntimeException | LinkageError e) {
            detector.close();
            sidelines.close();
            metersBeyond(others).forEach(metrics::remove);
            throw e;
        }
        journal = tape == null ? null : new DecisionRecorder(posts, tape::lane, metrics);
        detector.start(journal == null ? DetectorThread.Notes.NONE : journal);
        watch = new DaemonStateTracker(posts.stream().map(InputRequirement::sensor).toList());
        linker = new StreamBinder(
                posts,
                around.settings,
                new StreamBinder.Parts(around.lsl, detector, watch, new RecordingAssignments(tape), metrics),
                around.log);
        meters = metersBeyond(others);
    }

    Optional<Model> model() {
        return model;
    }

    /** Present while recording, and so not once the disk has failed. */
    Optional<DecisionRecorder> journal() {
        return tape != null && tape.isWorking() ? Optional.ofNullable(journal) : Optional.empty();
    }

    /** What the detector threw, if it has. */
    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /**
     * The model's inputs come first, with its thresholds for those that are being decided on; for all, while none is.
     */
    List<InputSnapshot> inputs() {
        int all = model.map(known -> known.cases().size()).orElse(0);
        int deciding = watch.deciding(System.nanoTime()) & all;
        List<InputSnapshot> views = new ArrayList<>();
        for (int i = 0; i < posts.size(); i++) {
            InputRequirement post = posts.get(i);
            InputMetrics report = linker.reports().get(i);
            Thresholds now = (all >> i & 1) == 0
                    ? null
                    : model.orElseThrow().thresholds(deciding == 0 ? all : deciding | 1 << i);
            float threshold = now == null ? post.threshold() : now.byInput()[i];
            views.add(new InputSnapshot(
                    post,
                    report.scores,
                    report.delays,
                    threshold,
                    now != null && post.kind() == AlertKind.N1 ? now.afterPerturbation() : threshold));
        }
        return views;
    }

    void keepRecording() {
        if (tape != null && journal != null) {
            journal.drain();
            tape.report();
        }
    }

    /** For one that never ran: leaves no empty recording behind. */
    void discard() {
        detector.close();
        sidelines.close();
        if (tape != null) {
            tape.discard();
        }
    }

    @Override
    public void close() {
        linker.close();
        detector.close();
        sidelines.close();
        keepRecording();
        if (tape != null) {
            tape.close();
        }
        meters.forEach(around.metrics::remove);
    }

    private List<Meter> metersBeyond(List<Meter> others) {
        return around.metrics.getMeters().stream()
                .filter(meter -> !others.contains(meter))
                .toList();
    }

    private void fail(Throwable cause) {
        failure = cause;
        watch.detectorFailed();
    }
}
