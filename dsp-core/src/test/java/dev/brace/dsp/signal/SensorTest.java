package dev.brace.dsp.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensorTest {
    @ParameterizedTest
    @CsvSource({
        "EEG, Cz, EEG, uV, EEG",
        "EEG, Counter, Counter, samples, ",
        "EEG, Battery Level, BatteryLevel, unknown, ",
        "EEG, MkIdx, EEG, microvolts, ",
        "EEG, ACC X, Accelerometer, g, IMU",
        "EEG, AUX_1, AUX, microvolts, ",
        "EEG, Ch 3, '', '', EEG",
        "'', EEG Fz-Ref, '', uV, EEG",
        "'', Fz, '', '', EEG",
        "'', Fz, '', N, FORCE",
        "Force, Fz, '', '', FORCE",
        "Force, Mx1, MomentumX, '', FORCE",
        "Force, Trig, '', '', ",
        "'', gyro_x, '', deg/s, IMU",
        "'', COPx, '', cm, "
    })
    void channelsAreKnownByTypeLabelAndUnit(
            String streamType, String label, String type, String unit, Sensor expected) {
        assertThat(Sensor.of(streamType, new Channel(label, type, unit))).isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource({
        "EEG Cz-Ref, Cz",
        "cz.., CZ",
        "T3, T7",
        "'  Fp1 ', FP1",
        "Iz, iz",
        "EEG T4-LE, T8",
        "t5., P7",
        "T6, P8",
        "EEG.Cz, Cz",
        "EEG Cz - REF, Cz",
        "Cz_ref, Cz",
        "C3:A2, C3",
        "C4-A1A2, C4",
        "ACC-X, acc_x",
        "ACC X, acc_x"
    })
    void labelsMatchAcrossSpellings(String one, String other) {
        assertThat(Labels.channelKey(one)).isEqualTo(Labels.channelKey(other)).isNotEqualTo(Labels.channelKey("Pz"));
    }

    @ParameterizedTest
    @CsvSource({"EEG Fpz-Cz, Fpz", "F1-0, F10", "Fz1, Fz", "Fz_A1, Fz_A2", "C3, CP3"})
    void differentSignalsKeepDifferentKeys(String one, String other) {
        assertThat(Labels.channelKey(one)).isNotEqualTo(Labels.channelKey(other));
    }

    @ParameterizedTest
    @CsvSource({
        "0.1 µV, 0.1",
        "0.5mV, 500",
        "0 µV, 1",
        "2 counts, 1",
        "µV, 1",
        "μV, 1",
        "microvolts, 1",
        "mV, 1000",
        "V, 1000000",
        "g, 9.80665",
        "m/s^2, 1",
        "counts, 1"
    })
    void statedUnitsConvert(String unit, double factor) {
        assertThat(PhysicalQuantity.factor(new Channel("x", "", unit))).isEqualTo(factor);
    }

    @Test
    void markersMatchWhateverTheCaseAndSpacing() {
        assertThat(new Marker(0, "S  1").matches("s1")).isTrue();
        assertThat(new Marker(0, "S 11").matches("s1")).isFalse();
    }
}
