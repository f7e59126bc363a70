package dev.brace.app.cli.model;

import dev.brace.app.daemon.state.StateReplay;
import dev.brace.app.protocol.Status;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.metrics.Alert;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreReplay;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;

/** Calibrates on a steady simulated walk, and replays other walks to collect their alerts and states. */
abstract class RealDayFixture {
    static final SimulationSettings CALIBRATION =
            SimulationSettings.of(1, 240).withEeg(250, 16).withSlipsEvery(5, 8);
    static final SimulationSettings TRIAL =
            SimulationSettings.of(2, 200).withEeg(250, 16).withSlipsEvery(5, 8).withKnocks(0);
    static final Model MODEL = ModelTrainer.train(
            List.of(new WalkingSimulation(CALIBRATION)), TrainingPlan.of(WalkingSimulation.SLIP), Progress.NONE);

    final List<Alert> alerts = new ArrayList<>();
    final TreeMap<Double, Status> statuses = new TreeMap<>();
    double[] slipsS;

    static Model train(SimulationSettings settings, String sham, Sensor... sensors) {
        return train(new WalkingSimulation(settings), sham, sensors);
    }

    static Model train(Recording calibration, String sham, Sensor... sensors) {
        TrainingPlan plan = new TrainingPlan(
                WalkingSimulation.SLIP,
                sham,
                Set.of(sensors),
                false,
                NetworkSettings.DEFAULT,
                FalseAlertBudget.DEFAULT,
                1);
        return ModelTrainer.train(List.of(calibration), plan, Progress.NONE);
    }

    void play(SimulationSettings settings, String... faults) {
        play(MODEL, settings, faults);
    }

    void play(Model model, SimulationSettings settings, String... faults) {
        play(model, FaultyRecording.of(new WalkingSimulation(settings), faults));
    }

    void play(Model model, Recording recording) {
        slipsS = slipTimesS(recording);
        StateReplay replay = new StateReplay(
                (kind, timeS, confidence, sensors) -> alerts.add(new Alert(kind, timeS, confidence, sensors)),
                (status, atS) -> statuses.put(atS, status));
        replay.play(new Detector(model, Engine.FROZEN, replay).requirements(), recording);
    }

    void playWithGaps(int input, Recording walk, DoublePredicate isGap) {
        int stream = MODEL.inputs().get(input).find(walk.streams()).orElseThrow();
        InputPipeline pipeline = new Detector(
                        MODEL,
                        Engine.FROZEN,
                        (kind, timeS, confidence, sensors) -> alerts.add(new Alert(kind, timeS, confidence, sensors)))
                .connect(input, walk.streams().get(stream));
        walk.play(Map.of(stream, (timeS, values) -> {
            if (!isGap.test(timeS)) {
                pipeline.push(timeS, values);
            }
        }));
    }

    static double[] slipTimesS(Recording recording) {
        return recording.markers().stream()
                .filter(marker -> marker.matches(WalkingSimulation.SLIP))
                .mapToDouble(Marker::timeS)
                .toArray();
    }

    Status statusAt(double timeS) {
        return statuses.floorEntry(timeS).getValue();
    }

    EventMetrics metrics(AlertKind kind) {
        return EventMetrics.of(ScoreReplay.times(alerts, kind), slipsS, 0, 1);
    }
}
