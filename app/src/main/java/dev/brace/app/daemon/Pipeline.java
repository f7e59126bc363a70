package dev.brace.app.daemon;

import dev.brace.app.recorder.Tape;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.Input;
import dev.brace.model.Model;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All of the daemon that belongs to one model, from the inlets to the raising of alerts, with its recording. */
final class Pipeline implements AutoCloseable {
    final Watch watch;
    final DetectorThread detector;
    final Linker linker;

    private final Optional<Model> model;
    private final Surroundings around;
    private final @Nullable Tape tape;
    private final @Nullable Journal journal;
    private final List<Meter> meters;
    private volatile @Nullable Throwable failure;

    /** What outlasts a change of model. */
    record Surroundings(
            Lsl lsl,
            DaemonSettings settings,
            DetectorThread.Alerts alerts,
            MeterRegistry metrics,
            Consumer<String> log) {}

    /**
     * Without a model it only joins streams, and records nothing.
     *
     * @throws BadInputException if the recording cannot be begun
     */
    Pipeline(Optional<Model> model, Surroundings around) {
        this.model = model;
        this.around = around;
        MeterRegistry metrics = around.metrics;
        List<Meter> others = metrics.getMeters();
        List<Input> inputs = model.map(Model::inputs).orElse(List.of());
        watch = new Watch(inputs.stream().map(Input::sensor).toList());
        tape = model.flatMap(any -> around.settings.shelf())
                .map(shelf -> new Tape(shelf, around.log, metrics))
                .orElse(null);
        journal = tape == null ? null : new Journal(inputs, tape::lane, metrics);
        detector = new DetectorThread(
                around.alerts,
                journal == null ? DetectorThread.Notes.NONE : journal,
                this::fail,
                around.settings.spin(),
                metrics);
        try {
            linker = new Linker(
                    model,
                    around.settings,
                    new Linker.Parts(around.lsl, detector, watch, new Lanes(tape), metrics),
                    around.log);
        } catch (RuntimeException | LinkageError e) {
            discard();
            throw e;
        }
        meters = metrics.getMeters().stream()
                .filter(meter -> !others.contains(meter))
                .toList();
    }

    Optional<Model> model() {
        return model;
    }

    /** Present while recording. */
    Optional<Journal> journal() {
        return Optional.ofNullable(journal);
    }

    /** What the detector threw, if it has. */
    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    List<InputView> inputs() {
        return model.map(linker::views).orElse(List.of());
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
        if (tape != null) {
            tape.discard();
        }
    }

    @Override
    public void close() {
        linker.close();
        detector.close();
        keepRecording();
        if (tape != null) {
            tape.close();
        }
        meters.forEach(around.metrics::remove);
    }

    private void fail(Throwable cause) {
        failure = cause;
        watch.detectorFailed();
    }
}
