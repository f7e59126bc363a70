package dev.brace.app.simulator.fault;

import static dev.brace.app.simulator.Measurements.bandRms;
import static dev.brace.app.simulator.Measurements.difference;
import static dev.brace.app.simulator.Measurements.mean;
import static dev.brace.app.simulator.Measurements.peak;
import static dev.brace.app.simulator.Measurements.rms;
import static dev.brace.app.simulator.Measurements.sd;
import static dev.brace.app.simulator.Measurements.slice;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultyRecordingTest {
    private static final Recording WALK =
            new WalkingSimulation(SimulationSettings.of(1, 100).withEeg(250, 8));
    private static final Signal WORN_IMU = Signal.read(WALK, Sensor.IMU);

    @Test
    void aLooseElectrodeHasItsSizeOnlyWhereAndWhenAsked() {
        Signal added = difference(FaultyRecording.of(WALK, "loose:C3=80@10+80"), WALK, Sensor.EEG);
        double[] loose = slice(added, "C3", 10, 90);

        assertThat(rms(loose)).isCloseTo(80, withinPercentage(12));
        assertThat(bandRms(loose, 250, 0, 10)).isGreaterThan(1.5 * bandRms(loose, 250, 10, 125));
        assertThat(peak(slice(added, "C3", 0, 10))).isZero();
        assertThat(peak(slice(added, "C3", 90, 100))).isZero();
        assertThat(added.labels())
                .filteredOn(c -> peak(slice(added, c, 0, 100)) > 0)
                .containsExactly("C3");
    }

    @Test
    void capNoiseHasItsSizeAndIsIndependentBetweenElectrodes() {
        Signal added = difference(FaultyRecording.of(WALK, "cap-noise=30"), WALK, Sensor.EEG);
        double[] sum = new double[added.samples()];
        for (double[] channel : added.values()) {
            assertThat(rms(channel)).isCloseTo(30, withinPercentage(5));
            Arrays.setAll(sum, i -> sum[i] + channel[i]);
        }
        assertThat(rms(sum)).isCloseTo(30 * Math.sqrt(8), withinPercentage(5));
    }

    @Test
    void sweatHasItsSizeAndIsSlow() {
        double[] added = slice(difference(FaultyRecording.of(WALK, "sweat=40"), WALK, Sensor.EEG), "Cz", 0, 100);
        assertThat(rms(added)).isCloseTo(40, withinPercentage(30));
        assertThat(bandRms(added, 250, 3, 125)).isLessThan(rms(added) / 10);
    }

    @Test
    void bridgedElectrodesReadTheirMeanAndSwappedOnesEachOther() {
        Signal healthy = Signal.read(WALK, Sensor.EEG);
        Signal eeg = Signal.read(FaultyRecording.of(WALK, "bridge:Fz,C3@5", "swap:Cz,Oz@5"), Sensor.EEG);
        double[] fz = slice(healthy, "Fz", 5, 10);
        double[] c3 = slice(healthy, "C3", 5, 10);
        double[] mean = new double[fz.length];
        Arrays.setAll(mean, i -> (fz[i] + c3[i]) / 2);

        assertThat(slice(eeg, "Fz", 5, 10)).containsExactly(mean, within(1e-9)).isEqualTo(slice(eeg, "C3", 5, 10));
        assertThat(slice(eeg, "Cz", 5, 10)).isEqualTo(slice(healthy, "Oz", 5, 10));
        assertThat(slice(eeg, "Oz", 5, 10)).isEqualTo(slice(healthy, "Cz", 5, 10));
        assertThat(slice(eeg, "Cz", 0, 5)).isEqualTo(slice(healthy, "Cz", 0, 5));
    }

    @Test
    void faultsActTogether() {
        Signal eeg = Signal.read(FaultyRecording.of(WALK, "loose:Fz=200", "dead:cz,Oz@5", "nan@20+1"), Sensor.EEG);

        assertThat(eeg.labels())
                .filteredOn(c -> peak(slice(eeg, c, 5, 20)) == 0)
                .containsExactly("Cz", "Oz");
        assertThat(sd(slice(eeg, "Fz", 5, 20))).isGreaterThan(150);
        assertThat(eeg.labels())
                .filteredOn(c -> Double.isNaN(mean(slice(eeg, c, 20, 21))))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fall-off", "fall-off:imu@10"})
    void anImuThatFellOffLiesStillOnItsSide(String fault) {
        Signal imu = Signal.read(FaultyRecording.of(WALK, fault), Sensor.IMU);

        for (String label : imu.labels()) {
            assertThat(mean(slice(imu, label, 10, 100))).isCloseTo(label.equals("acc_x") ? 9.81 : 0, within(0.02));
            assertThat(sd(slice(imu, label, 10, 100))).isBetween(0.01, 0.25);
        }
    }

    /** After a quarter turn to the left, for example, the x axis points where the y axis did. */
    @ParameterizedTest
    @CsvSource({
        "turn@10, acc_x, acc_y, 1",
        "turn@10, gyro_y, gyro_x, -1",
        "turn@10, acc_z, acc_z, 1",
        "turn:x=180@10, acc_z, acc_z, -1",
        "turn:y@10, acc_x, acc_z, -1",
        "scale=2@10, gyro_y, gyro_y, 2",
        "scale@10, acc_z, acc_z, 0.5"
    })
    void aTurnedOrScaledImuStillMeasuresTheWalk(String fault, String channel, String source, double factor) {
        Signal imu = Signal.read(FaultyRecording.of(WALK, fault), Sensor.IMU);

        assertThat(slice(imu, channel, 0, 10)).isEqualTo(slice(WORN_IMU, channel, 0, 10));
        assertThat(slice(imu, channel, 10, 20))
                .containsExactly(
                        Arrays.stream(slice(WORN_IMU, source, 10, 20))
                                .map(v -> factor * v)
                                .toArray(),
                        within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "loose:T7, 'Choose from Fz, C3'",
        "loose:imu, only eeg",
        "bridge:Cz, two or more electrodes",
        "fall-off:eeg, only imu",
        "turn:w, 'x, y or z'",
        "dead=3, has no size",
        "loose=big, as in",
        "stall, live streams"
    })
    void aFaultThatDoesNotFitIsExplained(String fault, String advice) {
        assertThatThrownBy(() -> FaultyRecording.of(WALK, fault))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }
}
