package dev.brace.model.training.settings;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The settings of one training run.
 *
 * @param event the marker at each perturbation
 * @param sham the marker at each knock without a slip; empty if there are none
 * @param sensors the sensors that must be used; empty for every usable one
 * @param refineOnsets whether to move each marker to the IMU's onset
 */
public record TrainingPlan(
        String event,
        String sham,
        Set<Sensor> sensors,
        boolean refineOnsets,
        NetworkSettings network,
        FalseAlertBudget budget,
        long seed) {
    /** Returns the default settings. */
    public static TrainingPlan of(String event) {
        return new TrainingPlan(event, "", Set.of(), false, NetworkSettings.DEFAULT, FalseAlertBudget.DEFAULT, 1);
    }

    public TrainingPlan with(NetworkSettings other) {
        return new TrainingPlan(event, sham, sensors, refineOnsets, other, budget, seed);
    }

    public Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("arch", network.architecture().id());
        settings.put("preset", network.preset().id());
        settings.put("layout", network.layout().id());
        settings.put("batch", Integer.toString(network.batch()));
        settings.put("overlap", Integer.toString(network.overlapPercent()));
        settings.put(
                "clean",
                network.cleaning().stream().sorted().map(CleaningStep::id).collect(Collectors.joining(",")));
        settings.put("false-per-min", Double.toString(budget.falsePerMin()));
        settings.put("unconfirmed-per-min", Double.toString(budget.unconfirmedPerMin()));
        settings.put("early", Double.toString(budget.earlyS()));
        settings.put("refine-onsets", refineOnsets ? "imu" : "no");
        settings.put("sham", sham);
        settings.put("seed", Long.toString(seed));
        return settings;
    }
}
