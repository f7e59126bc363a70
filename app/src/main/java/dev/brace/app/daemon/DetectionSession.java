package dev.brace.app.daemon;

import dev.brace.app.daemon.input.DetectorThread;
import dev.brace.app.daemon.input.InputMetrics;
import dev.brace.app.daemon.input.RecordingAssignments;
import dev.brace.app.daemon.input.StreamBinder;
import dev.brace.app.daemon.state.DaemonStateTracker;
import dev.brace.app.daemon.state.OverloadMeter;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.app.server.Clock;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.InputRequirement;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The parts of the daemon that belong to one model: its inlets, its detector thread and its recording. */
final class DetectionSession implements AutoCloseable {
    final DaemonStateTracker stateTracker;
    final DetectorThread detector;
    final StreamBinder binder;

    private final Optional<Model> model;
    private final Optional<Detector> modelDetector;
    private final Services services;
    private final List<InputRequirement> requirements = new ArrayList<>();
    private final RuleWorkers ruleWorkers = new RuleWorkers(this::fail);
    private final @Nullable XdfRecorder recorder;
    private final @Nullable DecisionRecorder decisionRecorder;
    private final List<Meter> meters;
    private volatile @Nullable Throwable failure;
    private Optional<Model> adjustedModel;

    /** The parts of the daemon that are kept when the model changes. */
    record Services(
            Lsl lsl,
            Clock clock,
            DaemonSettings settings,
            DetectorThread.AlertConsumer alerts,
            MeterRegistry metrics,
            OverloadMeter overload,
            Consumer<String> log) {}

    /**
     * Without a model or a rule, the session only joins streams and records nothing.
     *
     * @throws BadInputException if the recording cannot be started
     */
    DetectionSession(Optional<Model> model, Optional<RecordingFolder> recordingFolder, Services services) {
        this.model = model;
        adjustedModel = model;
        this.services = services;
        MeterRegistry metrics = services.metrics;
        List<Meter> others = metrics.getMeters();
        detector = new DetectorThread(services.alerts, this::fail, services.clock, services.settings.spin(), metrics);
        try {
            modelDetector = model.map(known -> new Detector(
                    known,
                    services.settings.engine(),
                    services.settings.excludedElectrodes().apply(known),
                    services.settings.bodyChannels(),
                    detector));
            modelDetector.ifPresent(running -> requirements.addAll(running.requirements()));
            services.settings.rules().forEach(rule -> requirements.addAll(rule.start(detector, ruleWorkers::add)));
            recorder = recordingFolder
                    .filter(any -> !requirements.isEmpty())
                    .map(folder -> new XdfRecorder(folder, services.log))
                    .orElse(null);
        } catch (RuntimeException | LinkageError e) {
            detector.close();
            ruleWorkers.close();
            metersAddedSince(others).forEach(metrics::remove);
            throw e;
        }
        if (recorder == null) {
            decisionRecorder = null;
        } else {
            recorder.registerMetrics(metrics);
            decisionRecorder = new DecisionRecorder(
                    requirements.stream().map(DecisionRecorder::scoreStreamName).toList(),
                    recorder::addStream,
                    metrics);
        }
        detector.start(decisionRecorder == null ? DetectorThread.DecisionLog.NONE : decisionRecorder);
        stateTracker = new DaemonStateTracker(requirements, services.overload);
        binder = new StreamBinder(
                requirements,
                services.settings.streamSettings(),
                new StreamBinder.Collaborators(
                        services.lsl, detector, stateTracker, new RecordingAssignments(recorder), metrics),
                services.log);
        meters = metersAddedSince(others);
    }

    Optional<Model> model() {
        return model;
    }

    /** See {@link Detector#adjust}. */
    void adjust(int step, List<String> excludedElectrodes) {
        modelDetector.ifPresent(running -> running.adjust(step, excludedElectrodes));
        adjustedModel = model.map(known -> known.atStep(step));
    }

    boolean isRecording() {
        return recorder != null;
    }

    Optional<XdfRecorder> recorder() {
        return Optional.ofNullable(recorder);
    }

    /** Returns nothing if the daemon is not recording, or if the disk has failed. */
    Optional<DecisionRecorder> decisionRecorder() {
        return recorder != null && recorder.isWorking() ? Optional.ofNullable(decisionRecorder) : Optional.empty();
    }

    /** Returns what the detector threw, if anything. */
    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /**
     * Lists the model's inputs and then the rules'. The model's thresholds are those for the inputs that are deciding,
     * or for all inputs while none is.
     */
    List<InputSnapshot> inputs() {
        int all = model.map(known -> known.cases().size()).orElse(0);
        int deciding = stateTracker.deciding(services.clock.nowNs()) & all;
        List<InputSnapshot> views = new ArrayList<>();
        for (int i = 0; i < requirements.size(); i++) {
            InputRequirement requirement = requirements.get(i);
            Thresholds now = (all >> i & 1) == 0
                    ? null
                    : adjustedModel.orElseThrow().thresholds(deciding == 0 ? all : deciding | 1 << i);
            float threshold = now == null ? requirement.threshold() : now.byInput()[i];
            views.add(new InputSnapshot(
                    requirement,
                    binder.inputMetrics().get(i),
                    threshold,
                    now != null && requirement.kind() == AlertKind.N1 ? now.afterPerturbation() : threshold));
        }
        return views;
    }

    /** Returns the sensitivity of the best input of each of the model's sensors. Any thread may call this. */
    Map<Sensor, Double> sensitivity() {
        Map<Sensor, Double> best = new EnumMap<>(Sensor.class);
        List<InputMetrics> inputs = binder.inputMetrics();
        for (int i = 0; i < inputs.size(); i++) {
            double share = inputs.get(i).sensitivity();
            if (!Double.isNaN(share)) {
                best.merge(requirements.get(i).sensor(), share, Math::max);
            }
        }
        return best;
    }

    void flushRecording() {
        if (recorder != null && decisionRecorder != null) {
            decisionRecorder.drain();
            recorder.logChanges();
        }
    }

    /** Closes a session that never ran, and deletes its empty recording. */
    void discard() {
        detector.close();
        ruleWorkers.close();
        if (recorder != null) {
            recorder.discard();
        }
    }

    @Override
    public void close() {
        binder.close();
        detector.close();
        ruleWorkers.close();
        flushRecording();
        if (recorder != null) {
            recorder.close();
        }
        meters.forEach(services.metrics::remove);
    }

    private List<Meter> metersAddedSince(List<Meter> others) {
        return services.metrics.getMeters().stream()
                .filter(meter -> !others.contains(meter))
                .toList();
    }

    private void fail(Throwable cause) {
        failure = cause;
        stateTracker.detectorFailed();
    }
}
