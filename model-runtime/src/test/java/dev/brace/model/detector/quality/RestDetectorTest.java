package dev.brace.model.detector.quality;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.dsp.signal.Channel;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestDetectorTest {
    private static final Channel ACCELEROMETER = new Channel("AccZ", "", "g");

    private final RestDetector withGyroscope =
            new RestDetector(List.of(ACCELEROMETER, new Channel("GyrX", "", "deg/s")), new float[] {1, 50});

    @Test
    void restIsReportedFromTheFifthStillSampleUntilTheFirstMovement() {
        assertThat(IntStream.range(0, 6).mapToObj(i -> withGyroscope.push(new double[] {1, 0})))
                .containsExactly(false, false, false, false, true, true);
        assertThat(withGyroscope.push(new double[] {1.1, 0})).isFalse();
    }

    /** Over five samples, the limits are a change of 3 % and a tenth of the calibration's 50 deg/s. */
    @ParameterizedTest
    @CsvSource({"0.007,4.9,true", "0.008,0,false", "0,5.1,false"})
    void aSlowChangeOrATurnIsNotRest(double changePerSample, double rotation, boolean rests) {
        IntStream.range(0, 4).forEach(i -> withGyroscope.push(new double[] {1 + i * changePerSample, rotation}));

        assertThat(withGyroscope.push(new double[] {1 + 4 * changePerSample, rotation}))
                .isEqualTo(rests);
    }

    @Test
    void anImuWithoutGyroscopesIsNeverAtRest() {
        RestDetector detector = new RestDetector(List.of(ACCELEROMETER), new float[] {1});

        assertThat(IntStream.range(0, 20).mapToObj(i -> detector.push(new double[] {1})))
                .containsOnly(false);
    }
}
