package dev.brace.app.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.app.daemon.LiveFixtures;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.body.BodyChannels;
import dev.brace.model.file.ModelFile;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares what the alerts say about the body with the simulator's own steps. It prints the figures of the manual. */
class BodyStateTest {
    private static final List<String> CHANNELS =
            List.of("forward=acc_x", "left=acc_y", "left-foot=Fz1", "right-foot=Fz2");
    private static final SimulationSettings TRIAL =
            LiveFixtures.walk(11, 900).withSlipsEvery(6, 9).withKnocks(4);

    /** The belts are named, because training would leave them out as poor at finding slips. */
    private static final Model MODEL = ModelTrainer.train(
            List.of(new WalkingSimulation(LiveFixtures.walk(1, 150))),
            new TrainingPlan(
                    WalkingSimulation.SLIP,
                    "",
                    Set.of(Sensor.values()),
                    false,
                    NetworkSettings.DEFAULT.with(Architecture.LDA),
                    FalseAlertBudget.DEFAULT,
                    1),
            Progress.NONE);

    private record Described(AlertKind kind, double timeS, BodyState body) {}

    private final List<StepGenerator.Step> steps = stepsOf(TRIAL);

    @Test
    void stancePhaseSizeAndDirectionAgreeWithTheSimulator() {
        List<Described> alerts = detect(MODEL, CHANNELS, TRIAL);

        DoubleSummaryStatistics stance = summary(
                "stance correct",
                alerts,
                alert -> alert.body.stance() == BodyState.Stance.UNKNOWN
                        ? Double.NaN
                        : alert.body.stance() == trueStance(alert.timeS) ? 1 : 0);
        DoubleSummaryStatistics phase = summary(
                "phase error, % of a stride",
                alerts,
                alert -> alert.body.phasePercent() == 0
                        ? Double.NaN
                        : Math.abs(Math.IEEEremainder(
                                alert.body.phasePercent() - 0.5 - truePhasePercent(alert.timeS), 100)));
        List<Described> slips =
                alerts.stream().filter(alert -> slipSize(alert.timeS) > 0).toList();
        DoubleSummaryStatistics direction = summary(
                "direction correct",
                slips,
                alert -> alert.body.direction() == BodyState.Direction.UNKNOWN
                        ? Double.NaN
                        : alert.body.direction() == BodyState.Direction.FORWARD ? 1 : 0);
        DoubleSummaryStatistics early = sizeErrors(slips, AlertKind.PERTURBATION);
        DoubleSummaryStatistics late = sizeErrors(slips, AlertKind.N1);

        assertThat(stance.getCount()).isGreaterThan(200);
        assertThat(stance.getAverage()).isGreaterThan(0.9);
        assertThat(phase.getAverage()).isBetween(0.1, 3.0);
        assertThat(direction.getCount()).isGreaterThan(100);
        assertThat(direction.getAverage()).isOne();
        assertThat(early.getMax()).as("an early size is a lower bound").isLessThan(20);
        assertThat(List.of(late.getMin(), late.getMax())).allMatch(error -> Math.abs(error) < 20);
    }

    @Test
    void theChannelsRolesDecideTheSides() {
        SimulationSettings walk = LiveFixtures.walk(7, 40);

        assertThat(detect(MODEL, List.of("forward=acc_y", "left=-acc_x"), walk))
                .extracting(alert -> alert.body.direction())
                .contains(BodyState.Direction.RIGHT)
                .isSubsetOf(BodyState.Direction.RIGHT, BodyState.Direction.UNKNOWN);
        assertThat(detect(MODEL, List.of(), walk))
                .isNotEmpty()
                .allMatch(alert -> alert.body.equals(new BodyState(
                        BodyState.Stance.UNKNOWN, 0, alert.body.sizePercent(), BodyState.Direction.UNKNOWN)));
    }

    @Test
    void aModelOfFormat1KnowsNoSize() {
        Model old = ModelFile.read(Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-1.brace"));

        assertThat(detect(old, List.of(), LiveFixtures.walk(7, 40)))
                .isNotEmpty()
                .allMatch(alert -> alert.body.equals(BodyState.UNKNOWN));
    }

    @Test
    void refusesRolesThatCannotBeUsedAndWarnsOfLabelsThatTheModelLacks() {
        assertThatThrownBy(() -> BodyChannels.parse(List.of("up=acc_z"))).hasMessageContaining("'up=acc_z'");
        assertThatThrownBy(() -> BodyChannels.parse(List.of("forward=acc_x"))).hasMessageContaining("needs left");
        assertThat(BodyChannels.parse(List.of("forward=Fx", "left=Fy")).warnings(MODEL))
                .singleElement()
                .asString()
                .contains("Fx and Fy");
        assertThat(BodyChannels.parse(CHANNELS).warnings(MODEL)).isEmpty();
    }

    private DoubleSummaryStatistics sizeErrors(List<Described> slips, AlertKind kind) {
        return summary(
                "size error of " + kind.id() + ", points",
                slips.stream().filter(alert -> alert.kind == kind).toList(),
                alert -> alert.body.sizePercent() == 0
                        ? Double.NaN
                        : alert.body.sizePercent() - 100 * slipSize(alert.timeS));
    }

    private static DoubleSummaryStatistics summary(
            String what, List<Described> alerts, ToDoubleFunction<Described> measure) {
        DoubleSummaryStatistics known =
                alerts.stream().mapToDouble(measure).filter(Double::isFinite).summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "%s: known in %d of %d alerts, mean %.3f, from %.1f to %.1f%n",
                what,
                known.getCount(),
                alerts.size(),
                known.getAverage(),
                known.getMin(),
                known.getMax());
        return known;
    }

    /** A simulated foot is down for 1.24 of its steps. */
    private BodyState.Stance trueStance(double timeS) {
        int now = stepAt(timeS);
        StepGenerator.Step before = steps.get(now - 1);
        if (timeS < before.onsetS() + 1.24 * before.durationS()) {
            return BodyState.Stance.BOTH;
        }
        return steps.get(now).right() ? BodyState.Stance.RIGHT : BodyState.Stance.LEFT;
    }

    private double truePhasePercent(double timeS) {
        int right = stepAt(timeS) - (steps.get(stepAt(timeS)).right() ? 0 : 1);
        return 100
                * (timeS - steps.get(right).onsetS())
                / (steps.get(right + 1).endS() - steps.get(right).onsetS());
    }

    private double slipSize(double timeS) {
        StepGenerator.Slip slip = steps.get(stepAt(timeS)).slip();
        return slip == null ? 0 : slip.size();
    }

    private int stepAt(double timeS) {
        return (int) steps.stream().filter(step -> step.endS() <= timeS).count();
    }

    private static List<StepGenerator.Step> stepsOf(SimulationSettings settings) {
        return Stream.generate(new StepGenerator(settings, new ActivitySchedule(settings))::next)
                .takeWhile(step -> step.onsetS() < settings.durationS() + 2)
                .toList();
    }

    private static List<Described> detect(Model model, List<String> channels, SimulationSettings walk) {
        List<Described> alerts = new ArrayList<>();
        new Detector(model, Engine.FROZEN, List.of(), BodyChannels.parse(channels), new DetectorListener() {
                    private long body;

                    @Override
                    public void bodyState(long packed) {
                        body = packed;
                    }

                    @Override
                    public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
                        alerts.add(new Described(kind, timeS, BodyState.unpack(body)));
                    }
                })
                .play(new WalkingSimulation(walk));
        return alerts;
    }
}
