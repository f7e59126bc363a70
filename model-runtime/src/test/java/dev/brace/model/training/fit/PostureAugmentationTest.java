package dev.brace.model.training.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.model.Posture;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The IMU has acc x, y, z and gyro x, y, z. A window holds those six, eleven derived channels, and the six again. */
class PostureAugmentationTest {
    @Test
    void aMirrorReversesTheSidewaysDirectionAndTheRotationsAboutTheOtherAxes() {
        assertThat(mirrored(new float[] {0, -0.9f, 0.1f}, 6, 9, 3)).containsExactly(0, 4, 5, 6, 17, 21, 22);
        assertThat(mirrored(new float[] {0.1f, 0, 0.9f}, 3, 6, 9)).containsExactly(1, 3, 5, 7, 18, 20, 22);
    }

    @Test
    void aSensorThatIsWornAtAnAngleIsNotMirrored() {
        assertThat(mirrored(new float[] {0, -0.9f, 0.1f}, 4, 9, 4.2f)).isEmpty();
    }

    private static int[] mirrored(float[] up, float... gains) {
        int channels = Posture.DERIVED_CHANNELS + 6;
        return PostureAugmentation.mirroredChannels(new Posture(
                        new int[] {0, 1, 2},
                        new int[] {3, 4, 5},
                        9.81f,
                        Arrays.copyOf(up, channels),
                        Arrays.copyOf(gains, channels),
                        false))
                .stream()
                .toArray();
    }
}
