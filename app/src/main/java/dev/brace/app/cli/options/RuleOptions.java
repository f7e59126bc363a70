package dev.brace.app.cli.options;

import dev.brace.model.detector.Rule;
import dev.brace.model.detector.rule.GaitRule;
import dev.brace.model.detector.rule.GaitStabilityModel;
import dev.brace.model.detector.rule.SwayPredictor;
import dev.brace.model.detector.rule.SwayRule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * Declares the options, shared by {@code run} and {@code detect}, that choose the rules which raise {@code instability}
 * alerts.
 */
public final class RuleOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Mixin
    StanceOptions stance = new StanceOptions();

    @Option(
            names = "--sway-predictor",
            paramLabel = "FILE",
            description = "A predictor from 'brace study sway', in place of the time-to-boundary rule. Needs --feet.")
    @Nullable
    Path swayPredictor;

    @Option(
            names = "--gait-model",
            paramLabel = "FILE",
            description = "A model from 'brace study classify --save', to classify the EEG of each stride.")
    @Nullable
    Path gaitModel;

    public List<Rule> rules() {
        List<Rule> rules = new ArrayList<>(swayRules());
        if (gaitModel != null) {
            GaitStabilityModel model = GaitStabilityModel.read(gaitModel);
            rules.add(new GaitRule(model.channels(), model::instability));
        }
        return rules;
    }

    private List<Rule> swayRules() {
        if (stance.feet == null) {
            if (swayPredictor != null) {
                throw new ParameterException(
                        spec.commandLine(), "--sway-predictor needs the feet's limits, as in --feet -11,11.");
            }
            return List.of();
        }
        return List.of(
                swayPredictor == null
                        ? SwayRule.timeToBoundary(stance.placement(), stance.feet)
                        : SwayRule.trained(stance.placement(), stance.feet, SwayPredictor.FILE.read(swayPredictor)));
    }
}
