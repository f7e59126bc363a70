package dev.brace.model.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.model.Posture;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values follow from mechanics, with gravity at 10. */
class PostureTrackerTest {
    private static final int VERTICAL = 3;
    private static final int VERTICAL_SPEED = 4;
    private static final int HORIZONTAL = 5;
    private static final int TILT_RATE = 7;

    @Test
    void theGyroscopeCarriesTheUpwardDirectionThroughATilt() {
        PostureTracker tracker = standing(0, 0, 10);
        double[] channels = {};
        for (int step = 1; step <= 50; step++) {
            double angle = Math.toRadians(1.8 * step);
            channels = tracker.push(new double[] {0, 10 * Math.sin(angle), 10 * Math.cos(angle), 180, 0, 0}, 100);
        }
        assertThat(Arrays.copyOf(channels, 3)).containsExactly(new double[] {0, 1, 0}, within(0.01));
        assertThat(channels[HORIZONTAL]).isCloseTo(0, within(0.1));
        assertThat(channels[TILT_RATE]).isCloseTo(180, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0,0,10", "0,-10,0", "6,0,8"})
    void aFreeFallLooksTheSameHoweverTheAxesPoint(double x, double y, double z) {
        PostureTracker tracker = standing(x, y, z);
        double[] channels = {};
        for (int step = 0; step < 50; step++) {
            channels = tracker.push(new double[6], 100);
        }
        assertThat(channels[VERTICAL]).isCloseTo(-10, within(1e-6));
        assertThat(channels[VERTICAL_SPEED]).isCloseTo(-10 * (1 - 1 / Math.E), within(0.1));
    }

    @Test
    void turningOnTheSpotIsNoTilt() {
        assertThat(standing(6, 0, 8).push(new double[] {6, 0, 8, 60, 0, 80}, 100)[TILT_RATE])
                .isCloseTo(0, within(1e-6));
    }

    @Test
    void aLongFastSpinLeavesEveryChannelFinite() {
        PostureTracker tracker = standing(0, 0, 10);
        double[] spin = {0, 0, 10, 4000, 0, 0};
        for (int step = 0; step < 20_000; step++) {
            tracker.push(spin, 100);
        }
        double[] channels = tracker.push(spin, 100);
        assertThat(Math.hypot(channels[1], channels[2])).isCloseTo(1, within(1e-6));
    }

    @Test
    void aResetForgetsTheEarlierPosture() {
        double[] lying = {10, 0, 0, 0, 0, 0};
        assertThat(Arrays.copyOf(standing(0, 0, 10).push(lying, 0), 3)).containsExactly(1, 0, 0);
    }

    private static PostureTracker standing(double x, double y, double z) {
        PostureTracker tracker = new PostureTracker(
                new Posture(new int[] {0, 1, 2}, new int[] {3, 4, 5}, 10, new float[17], new float[17], false));
        for (int step = 0; step < 100; step++) {
            tracker.push(new double[] {x, y, z, 0, 0, 0}, step);
        }
        return tracker;
    }
}
