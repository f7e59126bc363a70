package dev.brace.model.training.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.model.Posture;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;

/** A quarter turn about z takes the vector (x, y, z) to (-y, x, z). */
class WindowVectorTest {
    private static final Rotation QUARTER_TURN =
            new Rotation(Vector3D.PLUS_K, Math.PI / 2, RotationConvention.VECTOR_OPERATOR);

    /** The vector (3, 8, 5) becomes (-8, 3, 5). */
    @Test
    void aVectorIsRotatedInTheSensorsUnits() {
        float[] window = {7, 7, asinh((3 - 1) * 2), asinh((8 - 4) * 0.5), asinh(5 * 3)};
        new WindowVector(new int[] {1, 2, 3}, new double[] {1, 4, 0}, new double[] {2, 0.5, 3}, true)
                .rotate(window, 1, QUARTER_TURN);
        assertThat(window)
                .containsExactly(
                        new float[] {7, 7, asinh((-8 - 1) * 2), asinh((3 - 4) * 0.5), asinh(5 * 3)}, within(1e-5f));
    }

    /** That axis stays at its mean of 9, so the vector (3, 9, 5) becomes (-9, 3, 5). */
    @Test
    void anAxisThatNeverMovedCountsAsItsMeanAndStaysZero() {
        float[] window = {3, 0, 5};
        new WindowVector(new int[] {0, 1, 2}, new double[] {0, 9, 0}, new double[] {1, 0, 1}, false)
                .rotate(window, 0, QUARTER_TURN);
        assertThat(window).containsExactly(new float[] {-9, 0, 5}, within(1e-5f));
    }

    /** A window holds the IMU's six channels, eleven derived channels, and the six again. */
    @Test
    void thePostureChannelsHoldTheUpwardDirectionAndTheUnfilteredVectors() {
        float[] ones = new float[Posture.DERIVED_CHANNELS + 6];
        Arrays.fill(ones, 1);
        List<WindowVector> vectors =
                WindowVector.of(new Posture(new int[] {3, 4, 5}, new int[] {0, 1, 2}, 1, ones, ones, false));
        assertThat(vectors)
                .extracting(WindowVector::channels)
                .containsExactly(new int[] {6, 7, 8}, new int[] {20, 21, 22}, new int[] {17, 18, 19});
    }

    private static float asinh(double value) {
        return (float) FastMath.asinh(value);
    }
}
