package dev.brace.model.training.settings;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.training.threshold.FalseAlertBudget;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What to learn, and how.
 *
 * @param event the marker at each perturbation
 * @param sensors those that must be used; none means every usable one
 * @param refineOnsets whether to move each marker to the IMU's onset
 */
public record TrainingPlan(
        String event, Set<Sensor> sensors, boolean refineOnsets, NetworkSettings recipe, FalseAlertBudget budget, long seed) {
    /** The defaults. */
    public static TrainingPlan of(String event) {
        return new TrainingPlan(event, Set.of(), false, NetworkSettings.DEFAULT, FalseAlertBudget.DEFAULT, 1);
    }

    public TrainingPlan with(NetworkSettings other) {
        return new TrainingPlan(event, sensors, refineOnsets, other, budget, seed);
    }

    public Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("arch", recipe.architecture().id());
        settings.put("preset", recipe.preset().id());
        settings.put("layout", recipe.layout().id());
        settings.put("batch", Integer.toString(recipe.batch()));
        settings.put("overlap", Integer.toString(recipe.overlapPercent()));
        settings.put(
                "clean", recipe.cleaning().stream().sorted().map(CleaningStep::id).collect(Collectors.joining(",")));
        settings.put("false-per-min", Double.toString(budget.falsePerMin()));
        settings.put("unconfirmed-per-min", Double.toString(budget.unconfirmedPerMin()));
        settings.put("early", Double.toString(budget.earlyS()));
        settings.put("refine-onsets", refineOnsets ? "imu" : "no");
        settings.put("seed", Long.toString(seed));
        return settings;
    }
}
