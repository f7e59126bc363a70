package dev.brace.app.cli.model;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.TrainingPlan;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Declares the training options that choose the sensors, the onset refinement, the false-alert budget and the seed. */
final class TrainingPlanOptions {
    /** Lists the sensors that can be used to refine an event's onset time. */
    enum OnsetSensor {
        IMU
    }

    @Option(
            names = "--use",
            split = ",",
            paramLabel = "SENSOR",
            description = "eeg, imu, force. Default: every usable one.")
    List<Sensor> sensors = new ArrayList<>();

    @Option(
            names = "--sham",
            paramLabel = "LABEL",
            description =
                    "The marker at each knock without a slip. Shams show whether n1 responds to the brain or to the knock.")
    String sham = "";

    @Option(
            names = "--refine-onsets",
            paramLabel = "imu",
            description = "Move late markers, such as key presses, to the IMU's onset.")
    @Nullable
    OnsetSensor onsetSensor;

    @Option(
            names = "--false-per-min",
            paramLabel = "N",
            description = "The most false alerts a minute. Default: 0.5, or 0.1 with --preset falls.")
    @Nullable
    Double falsePerMin;

    @Option(
            names = "--unconfirmed-per-min",
            paramLabel = "N",
            description =
                    "The same for perturbation alerts while an EEG is there to confirm them. Default: six times --false-per-min.")
    @Nullable
    Double unconfirmedPerMin;

    @Option(
            names = "--early",
            paramLabel = "S",
            description = "How long before its marker a perturbation alert is a hit. Default: ${DEFAULT-VALUE}.")
    double earlyS = FalseAlertBudget.DEFAULT.earlyS();

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same result. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    TrainingPlan plan(String event, NetworkSettings recipe) {
        if (!sham.isEmpty() && new Marker(0, event).matches(sham)) {
            throw new BadInputException(
                    "--sham and --event name the same marker. A sham is a knock without a slip, with a marker of its own.");
        }
        double allowed = falsePerMin != null ? falsePerMin : recipe.preset().falsePerMin();
        double unconfirmed = unconfirmedPerMin != null
                ? unconfirmedPerMin
                : FalseAlertBudget.of(allowed).unconfirmedPerMin();
        return new TrainingPlan(
                event,
                sham,
                Set.copyOf(sensors),
                onsetSensor != null,
                recipe,
                new FalseAlertBudget(allowed, unconfirmed, earlyS),
                seed);
    }
}
