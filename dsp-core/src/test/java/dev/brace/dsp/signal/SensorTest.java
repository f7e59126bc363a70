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
    @CsvSource({"EEG Cz-Ref, Cz", "cz.., CZ", "T3, T7", "'  Fp1 ', FP1", "Iz, iz"})
    void labelsMatchAcrossSpellings(String one, String other) {
        assertThat(Labels.key(one)).isEqualTo(Labels.key(other)).isNotEqualTo(Labels.key("Pz"));
    }

    @ParameterizedTest
    @CsvSource({"µV, 1", "μV, 1", "microvolts, 1", "mV, 1000", "V, 1000000", "g, 9.80665", "m/s^2, 1", "counts, 1"})
    void statedUnitsConvert(String unit, double factor) {
        assertThat(Quantity.factor(new Channel("x", "", unit))).isEqualTo(factor);
    }

    @Test
    void markersMatchWhateverTheCaseAndSpacing() {
        assertThat(new Marker(0, "S  1").matches("s1")).isTrue();
        assertThat(new Marker(0, "S 11").matches("s1")).isFalse();
    }
}
