package dev.brace.model.detector.quality;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The calibration's RMS is 10 on four channels. A square wave's RMS is its amplitude, and a block is 50 samples. */
class RmsCheckTest {
    private static final List<Channel> CHANNELS = Stream.of("Fz", "Cz", "Pz", "Oz")
            .map(label -> new Channel(label, "", ""))
            .toList();

    private final InputFault fault = new InputFault(CHANNELS);
    private int samples;

    @ParameterizedTest
    @CsvSource({"59,true", "61,false", "1.7,true", "1.6,false"})
    void anEegMayBeSixTimesLargerOrSmaller(double rms, boolean valid) {
        assertThat(feed(check(Sensor.EEG), 200, rms, rms, rms, rms)).isEqualTo(valid ? 100 : 0);
    }

    @Test
    void theFaultGivesTheMeasuredRatio() {
        feed(check(Sensor.EEG), 50, 0.01, 0.01, 0.01, 0.01);
        assertThat(fault.describe()).contains("0.0010 times");
    }

    @Test
    void halfOfTheChannelsAreNotEnoughToBlameTheUnit() {
        assertThat(feed(check(Sensor.EEG), 200, 70, 70, 10, 10)).isEqualTo(100);
    }

    @Test
    void aChannelIsNoisyOnlyAfterTwoSeconds() {
        RmsCheck check = check(Sensor.EEG);
        assertThat(feed(check, 199, 10, 101, 99, 10)).isEqualTo(100);
        assertThat(feed(check, 1, 10, 101, 99, 10)).isZero();
        assertThat(fault.describe()).endsWith(": Cz");
    }

    @Test
    void aPopSuspendsAtOnceAndTheCountStartsAgain() {
        RmsCheck check = check(Sensor.EEG);
        assertThat(feed(check, 110, 10, 10, 10, 10)).isEqualTo(100);
        assertThat(feed(check, 1, 10, 10, 399, 10)).isEqualTo(100);
        assertThat(feed(check, 1, 10, 10, 401, 10)).isZero();
        assertThat(fault.describe()).isEqualTo("a pop on Pz");
        assertThat(feed(check, 30, 10, 10, 10, 10)).isEqualTo(30);
    }

    @Test
    void aBodySensorInTheWrongUnitIsNeverAccepted() {
        assertThat(feed(check(Sensor.IMU), 500, 98, 98, 98, 98)).isZero();
    }

    @Test
    void anAcceptedBodySensorMayRestOrFall() {
        RmsCheck check = check(Sensor.IMU);
        assertThat(feed(check, 200, 0.01, 0.01, 0.01, 0.01)).isEqualTo(100);
        assertThat(feed(check, 200, 900, 900, 900, 900)).isEqualTo(100);
    }

    @Test
    void aQuickBodySensorIsJudgedBeforeItsFirstDecision() {
        assertThat(feed(quickCheck(), 25, 59, 59, 59, 59)).isEqualTo(24);
        samples = 0;
        assertThat(feed(quickCheck(), 25, 61, 61, 61, 61)).isZero();
    }

    @Test
    void aQuietStartDoesNotExcuseAQuickBodySensorInTheWrongUnit() {
        RmsCheck check = quickCheck();
        feed(check, 25, 1, 1, 1, 1);
        assertThat(feed(check, 200, 98, 98, 98, 98)).isZero();
    }

    private RmsCheck quickCheck() {
        return new RmsCheck(Sensor.FORCE, new float[] {10, 10, 10, 10}, ChannelSelection.QUICK_SETTLING_STEPS, fault);
    }

    /** Returns the count of valid samples after the last one. */
    private int feed(RmsCheck check, int count, double... rms) {
        int valid = -1;
        for (int i = 0; i < count; i++, samples++) {
            double sign = samples % 2 == 0 ? 1 : -1;
            valid = check.validSamples(
                    Arrays.stream(rms).map(value -> sign * value).toArray(), Math.min(samples, 100));
        }
        return valid;
    }

    private RmsCheck check(Sensor sensor) {
        return new RmsCheck(sensor, new float[] {10, 10, 10, 10}, ChannelSelection.SLOW_SETTLING_STEPS, fault);
    }
}
