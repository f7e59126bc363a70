package dev.brace.model.training.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Posture;
import dev.brace.model.training.dataset.InputSeries;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The sensor swings forwards and back once a second, about its y axis. */
class PostureFitterTest {
    private static final int STEPS = 3000;
    private static final double RADIANS_PER_S = 2 * Math.PI;

    @Test
    void theTrunksTiltIsScaledByItsRmsAboutZero() {
        Posture posture = trunkMotion(5, 9.81, "deg/s");

        // A first-order low-pass with a time constant of 0.5 s gives this RMS for the rate of a 5° swing.
        double rms = 5 * RADIANS_PER_S / Math.hypot(1, 0.5 * RADIANS_PER_S) / Math.sqrt(2);
        assertThat(posture.means()).containsOnly(0);
        assertThat(1.0 / posture.gains()[posture.picked()[2]]).isCloseTo(rms, withinPercentage(3));
    }

    @Test
    void aLegHasNoTrunkMotion() {
        assertThat(trunkMotion(30, 9.81, "deg/s")).isNull();
    }

    @Test
    void aSignalWithoutGravityHasNoTrunkMotion() {
        assertThat(trunkMotion(5, 0, "deg/s")).isNull();
    }

    @Test
    void gyroscopesInAnUnknownUnitGiveNoTrunkMotion() {
        assertThat(trunkMotion(5, 9.81, "")).isNull();
    }

    private static Posture trunkMotion(double swingDegrees, double gravity, String rateUnit) {
        Random random = new Random(1);
        float[] values = new float[6 * STEPS];
        for (int step = 0; step < STEPS; step++) {
            double phase = RADIANS_PER_S * step / 100;
            double pitch = Math.toRadians(swingDegrees) * Math.sin(phase);
            values[6 * step] = (float) (-gravity * Math.sin(pitch) + 0.1 * random.nextGaussian());
            values[6 * step + 2] = (float) (gravity * Math.cos(pitch) + 0.1 * random.nextGaussian());
            values[6 * step + 4] = (float) (swingDegrees * RADIANS_PER_S * Math.cos(phase));
        }
        List<Channel> channels = Stream.of("acc_x", "acc_y", "acc_z", "gyro_x", "gyro_y", "gyro_z")
                .map(label -> new Channel(label, "", label.startsWith("acc") ? "m/s^2" : rateUnit))
                .toList();
        return PostureFitter.trunkMotion(
                new InputSeries(new double[STEPS], IntStream.range(0, STEPS).toArray(), values, values, 6, 0),
                new ChannelSelection(Sensor.IMU, "imu", false, channels, false, List.of()),
                IntStream.range(300, STEPS).toArray());
    }
}
