package dev.brace.model.detector.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.Model;
import java.util.Random;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class ImuHeadingEstimatorTest {
    private final Random random = new Random(1);

    @Test
    void aTurnIsMeasuredHoweverTheImuIsWornAndAtAnotherSpeed() {
        for (int i = 0; i < 30; i++) {
            Vector3D up = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).normalize();
            double degrees = random.nextDouble(-180, 180);
            float[] reference = RowMatrices.toFloats(walk(up, 0, 1.8, 1).products());

            ImuHeadingEstimator turned = walk(up, degrees, random.nextDouble(1.4, 2.2), random.nextDouble(0.5, 2));

            assertThat(turned.turnDegrees(reference)).isCloseTo(Math.abs(degrees), within(3.0));
        }
    }

    @Test
    void aTurnIsRememberedWhileThePersonStandsAndNoiseShowsNone() {
        float[] reference =
                RowMatrices.toFloats(walk(Vector3D.PLUS_K, 0, 1.8, 1).products());
        ImuHeadingEstimator heading = walk(Vector3D.PLUS_K, 120, 1.8, 1);

        pushNoise(heading, 0.02);
        assertThat(heading.turnDegrees(reference)).isCloseTo(120, within(3.0));

        pushNoise(heading, 1);
        assertThat(heading.turnDegrees(reference)).isZero();
    }

    /** As in an inverted pendulum, the forward acceleration is a quarter of a step behind the vertical one. */
    private static ImuHeadingEstimator walk(Vector3D up, double turnDegrees, double stepHz, double size) {
        ImuHeadingEstimator heading = new ImuHeadingEstimator(
                new int[] {0, 1, 2},
                RowMatrices.toFloats(up.scalarMultiply(9.81).toArray()),
                new float[] {1, 1, 1});
        Vector3D forward = new Rotation(up, Math.toRadians(turnDegrees), RotationConvention.VECTOR_OPERATOR)
                .applyTo(up.orthogonal());
        for (int step = 0; step < 20 * Model.RATE_HZ; step++) {
            double phase = 2 * Math.PI * stepHz * step / Model.RATE_HZ;
            heading.push(new Vector3D(2 * size * Math.cos(phase), up, size * Math.sin(phase), forward).toArray());
        }
        return heading;
    }

    private void pushNoise(ImuHeadingEstimator heading, double rms) {
        for (int step = 0; step < 60 * Model.RATE_HZ; step++) {
            heading.push(
                    random.doubles(3, -1, 1).map(v -> Math.sqrt(3) * rms * v).toArray());
        }
    }
}
