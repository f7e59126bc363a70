package dev.brace.app.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Segment;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.InputRequirement;
import dev.brace.model.detector.RecordingReplay;
import dev.brace.model.detector.quality.SignalCondition;
import dev.brace.model.detector.rule.GaitRule;
import dev.brace.model.study.gait.RecordedStrides;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tests the gait rule on a simulated walk, with stride scores that each test chooses. */
@Timeout(90)
class GaitRuleTest implements DetectorListener {
    private static final List<String> LABELS = List.of("Fz", "Cz", "Pz", "Oz");
    private static final SimulationSettings WALK =
            SimulationSettings.of(1, 40).withEeg(250, 8).withSlipsEvery(100, 100);
    private static final WalkingSimulation WALKER = new WalkingSimulation(WALK);

    private final List<Double> alertsS = new ArrayList<>();
    private final List<Double> scoredS = new ArrayList<>();

    @Override
    public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
        alertsS.add(timeS);
    }

    @Override
    public void score(int input, double timeS, float score) {
        scoredS.add(timeS);
    }

    @Test
    void cyclesRunFromOneLeftHeelStrikeToTheNext() {
        double[] leftS = Stream.generate(new StepGenerator(WALK, new ActivitySchedule(WALK))::next)
                .limit(90)
                .filter(step -> !step.right())
                .mapToDouble(StepGenerator.Step::onsetS)
                .toArray();

        assertThat(RecordedStrides.of(WALKER, LABELS)).hasSizeBetween(30, 38).allSatisfy(cycle -> {
            int index = -Arrays.binarySearch(leftS, cycle.fromS()) - 2;
            assertThat(cycle.fromS()).isCloseTo(leftS[index], within(0.02));
            assertThat(cycle.toS()).isCloseTo(leftS[index + 1], within(0.02));
            assertThat(cycle.byChannel()).hasDimensions(4, 100);
            assertThat(Arrays.stream(cycle.byChannel())
                            .mapToDouble(points -> points[50])
                            .sum())
                    .isCloseTo(0, within(1e-6));
        });
    }

    @Test
    void aMissingChannelIsNamed() {
        assertThatThrownBy(() -> RecordedStrides.of(WALKER, List.of("Cz", "FC5")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("lacks the eeg channels FC5");
    }

    @Test
    void stridesWithAPopOrAFlatElectrodeAreLeftOut() {
        Recording faulty = AlteredRecording.samples(WALKER, (stream, timeS, values) -> {
            if (stream == 0) {
                values[0] = timeS > 20 && timeS < 21 ? 0 : values[0] + (timeS > 10 ? 3000 : 0);
            }
        });
        assertThat(RecordedStrides.of(faulty, LABELS))
                .hasSizeGreaterThan(24)
                .noneMatch(cycle -> cycle.toS() > 10.02 && cycle.fromS() < 10)
                .noneMatch(cycle -> cycle.toS() > 20.02 && cycle.fromS() < 22);
    }

    @Test
    void liveCyclesEqualTrainingCyclesEvenWhenTheEegLags() {
        List<Segment> seen = new ArrayList<>();
        List<InputPipeline> pipelines =
                connectPipelines(new GaitRule(LABELS, cycle -> seen.add(cycle) ? 0 : 1).start(this, work -> work));
        SampleCursor force = WALKER.samples(1);
        for (SampleCursor eeg = WALKER.samples(0); eeg.next(); ) {
            while (force.timeS() < eeg.timeS() + 0.4 && force.next()) {
                pipelines.get(1).push(force.timeS(), force.values());
            }
            pipelines.get(0).push(eeg.timeS(), eeg.values());
        }
        assertThat(seen).usingRecursiveComparison().isEqualTo(RecordedStrides.of(WALKER, LABELS));
    }

    @Test
    void anEpisodeGivesOneAlertUntilTheWalkIsClearlyStable() {
        // The scores describe one unstable stride, an episode with a dip in it, stable walking, and a second episode.
        String scoresInTenths = "0000900" + "9999444999" + "0000" + "9".repeat(20);
        List<Double> endsS = new ArrayList<>();
        play(WALKER, work -> work, cycle -> {
            endsS.add(cycle.toS());
            return (scoresInTenths.charAt(endsS.size() - 1) - '0') / 10.0;
        });
        assertThat(alertsS).hasSize(2);
        assertThat(alertsS.get(0)).isBetween(endsS.get(9), endsS.get(9) + 0.1);
        assertThat(alertsS.get(1)).isBetween(endsS.get(23), endsS.get(23) + 0.1);
    }

    @Test
    void scoringStopsOnceTheWalkerStands() {
        Recording stopping = AlteredRecording.samples(WALKER, (stream, timeS, values) -> {
            if (stream == 1 && timeS > 15) {
                Arrays.fill(values, 350 + Math.sin(20 * timeS));
            }
        });
        assertThat(play(stopping, work -> work, cycle -> 0))
                .hasSize(2)
                .allMatch(warning -> warning.contains("not walking"));
        assertThat(Collections.max(scoredS)).isBetween(15.0, 18.2);
    }

    @Test
    void scoringStopsOnceTheBackgroundWorkHangs() {
        AtomicInteger remainingRuns = new AtomicInteger(8);
        UnaryOperator<Runnable> hanging = work -> () -> {
            if (remainingRuns.getAndDecrement() > 0) {
                work.run();
            }
        };
        assertThat(play(WALKER, hanging, cycle -> 0))
                .hasSize(2)
                .allMatch(warning -> warning.contains("no result in time"));
        assertThat(Collections.max(scoredS)).isBetween(10.0, 15.0);
    }

    @Test
    void lateClassificationsRaiseNoAlert() {
        List<Runnable> work = new ArrayList<>();
        double[] nowAndDueS = {0, Double.POSITIVE_INFINITY};
        List<InputPipeline> pipelines = connectPipelines(new GaitRule(LABELS, cycle -> 1).start(this, slow -> {
            work.add(slow);
            return () -> nowAndDueS[1] = nowAndDueS[0] + 1.5;
        }));
        WALKER.play(Map.of(0, pipelines.get(0), 1, pipelines.get(1).andThen((timeS, values) -> {
            nowAndDueS[0] = timeS;
            if (timeS > nowAndDueS[1]) {
                work.get(0).run();
            }
        })));
        assertThat(scoredS).isEmpty();
        assertThat(alertsS).isEmpty();
        assertThat(pipelines).allMatch(pipeline -> pipeline.condition() == SignalCondition.OVERDUE);
    }

    @Test
    void thePipelinesAllocateNothing() {
        record Sample(int stream, double timeS, double[] values) {}
        List<Sample> samples = new ArrayList<>();
        WALKER.play(Map.of(
                0, (timeS, values) -> samples.add(new Sample(0, timeS, values.clone())),
                1, (timeS, values) -> samples.add(new Sample(1, timeS, values.clone()))));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        AtomicInteger alerts = new AtomicInteger();
        AtomicLong slowBytes = new AtomicLong();
        List<InputPipeline> pipelines = connectPipelines(new GaitRule(LABELS, cycle -> 1)
                .start((kind, timeS, confidence, sensors) -> alerts.incrementAndGet(), work -> () -> {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    work.run();
                    slowBytes.addAndGet(threads.getCurrentThreadAllocatedBytes() - before);
                }));
        long bytes = 1;
        for (int round = 0; round < 100 && bytes > 0; round++) {
            alerts.set(0);
            slowBytes.set(0);
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < samples.size(); i++) {
                Sample sample = samples.get(i);
                pipelines.get(sample.stream).push(50.0 * round + sample.timeS, sample.values);
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before - slowBytes.get();
        }
        assertThat(bytes).isZero();
        assertThat(alerts).hasValue(1);
    }

    private List<String> play(
            Recording recording, UnaryOperator<Runnable> background, ToDoubleFunction<Segment> classifier) {
        return RecordingReplay.play(new GaitRule(LABELS, classifier).start(this, background), recording);
    }

    private static List<InputPipeline> connectPipelines(List<InputRequirement> requirements) {
        return IntStream.range(0, 2)
                .mapToObj(i ->
                        requirements.get(i).connect().apply(WALKER.streams().get(i)))
                .toList();
    }
}
