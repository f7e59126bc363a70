package dev.brace.model.detector.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.Channel;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.Model;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MountingCheckTest {
    @ParameterizedTest
    @CsvSource({"0.75, 0.75", "0.9, 1", "1.3, 1"})
    void aSmallerGravityThatDoesNotSuspendTheImuLowersItsGain(double scale, double gain) {
        List<Channel> channels = List.of(new Channel("acc_z", "", "g"));
        MountingCheck check = new MountingCheck(
                channels,
                new float[] {0.2f},
                new CalibrationProfile.Mounting(new float[] {1}, 40, 4, null),
                new InputFault(channels),
                new InputLimitations(channels));

        for (int step = 0; step < 3 * Model.RATE_HZ; step++) {
            assertThat(check.accepts(new double[] {0}, new double[] {scale})).isTrue();
        }

        assertThat(check.gain()).isCloseTo(gain, within(1e-6));
    }
}
