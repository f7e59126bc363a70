package dev.brace.model.detector.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.PlatePlacement;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.Rule;
import dev.brace.model.detector.quality.SignalCondition;
import dev.brace.model.inference.trees.BoostedTrees;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwayRuleTest {
    private static final StreamSpec PLATE = new StreamSpec(
            "plate",
            "Force",
            200,
            List.of(new Channel("Fx", "", "N"), new Channel("Fz", "", "N"), new Channel("My", "", "Nmm")));
    private static final BaseOfSupport FEET = new BaseOfSupport(-10, 10);

    /** Alerts when the speed is 4 cm/s or more. */
    private static final SwayPredictor BY_SPEED = new SwayPredictor(
            new BoostedTrees(3, 2, new BoostedTrees.Tree[] {
                new BoostedTrees.Tree(
                        new int[] {1, 0, 0},
                        new float[] {4, -2, 2},
                        new int[] {1, -1, -1},
                        new int[] {2, -1, -1},
                        new boolean[3])
            }),
            1);

    private final double[] alertsS = new double[1000];
    private final double[] sample = new double[3];
    private final Random noise = new Random(1);
    private int alerts;
    private int samples;
    private double copCm;
    private InputPipeline pipeline = connect(SwayRule.timeToBoundary(PlatePlacement.DEFAULT, FEET));

    @Test
    void alertsOnceAnEpisodeWhenTheMedianPassesTheLimit() {
        move(2, 0, 700);
        // At 4 cm/s the limit is passed 4 cm on, after 1 s. The median adds 120 ms, and smoothing and the difference
        // 33.
        move(1.5, 4, 700);
        move(0.5, 0, 700);
        move(0.5, 4, 700);
        assertThat(alerts).isOne();
        assertThat(alertsS[0]).isCloseTo(3.155, within(0.015));
        move(2, -1, 700);
        move(0.5, 4, 700);
        assertThat(alerts).isEqualTo(2);
    }

    @Test
    void anUnloadedPlateIsNotDecidedOnAndSteppingOnOrOffRaisesNothing() {
        move(2, 30, 5);
        assertThat(pipeline.health().detail()).isEqualTo("the plate is unloaded");
        copCm = 3;
        move(0.9, 0, 700);
        assertThat(pipeline.condition()).isEqualTo(SignalCondition.UNLOADED);
        move(1, 0, 700);
        assertThat(pipeline.condition()).isEqualTo(SignalCondition.HEALTHY);
        move(1, 0, 0);
        assertThat(pipeline.condition()).isEqualTo(SignalCondition.UNLOADED);
        assertThat(alerts).isZero();
    }

    @Test
    void leavingTheFeetAlertsAndStayingOutsideIsAFault() {
        move(2, 0, 700);
        move(0.5, 30, 700);
        move(2, 0, 700);
        assertThat(alerts).isOne();
        assertThat(pipeline.health().detail()).contains("15 cm, outside the feet's limits");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nothingIsAllocated(boolean trained) {
        if (trained) {
            pipeline = connect(SwayRule.trained(PlatePlacement.DEFAULT, FEET, BY_SPEED));
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The compiler's own work may be charged to this thread now and then.
        for (int round = 0; round < 10; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            move(2, 0, 700);
            move(1, 8, 700);
            move(1, -8, 700);
            move(1, 0, 5);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(alerts).isEqualTo(10);
        assertThat(least).isZero();
    }

    private InputPipeline connect(Rule rule) {
        return rule.start((kind, timeS, confidence, sensors) -> alertsS[alerts++] = timeS, work -> work)
                .get(0)
                .connect()
                .apply(PLATE);
    }

    private void move(double seconds, double cmS, double loadN) {
        for (int i = 0; i < Math.round(200 * seconds); i++) {
            copCm += cmS / 200;
            sample[0] = noise.nextDouble();
            sample[1] = loadN;
            sample[2] = -10 * loadN * copCm;
            pipeline.push(++samples / 200.0, sample);
        }
    }
}
