package dev.brace.dsp.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.sway.ForcePlates;
import dev.brace.dsp.sway.PlatePlacement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        assertThat(new StreamSpec("", streamType, 100, List.of(new Channel(label, type, unit))).sensors())
                .containsExactly(Optional.ofNullable(expected));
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

    /** Each channel is a label with an optional unit after a colon. The sensors are given by their first letters. */
    @ParameterizedTest
    @CsvSource({
        "'', Fx|Fy|Fz|Cx|Cy|Cz|Px|Py|Pz, FFF------",
        "'', Fz|Mx|My, FFF",
        "EEG, Fz|Cz|M1|Left mastoid|Goniometer, EEEE-",
        "'', Cx:mm|Cy:mm|Cz, ---",
        "'', Fx:V|Fy:V|Fz:V, FFF",
        "'', Fz|Cz|Pz|Fx1|Fz1, EEEFF",
        "'', Fz-0:uV|Cz:uV|Fx:N|Fy:N|Fz-1:N, EEFFF",
        "'', Left Fz|RFz|F2Z|Fz-Cz:uV, FFFE",
        "'', Cz:uV|HL:uV|R Soleus:uV|TA_L:uV|Belt:V|x_dir:mg, EE---I",
        "'', Wade links:mV|Ch 2:uV, -E",
        "'', RightThighAccX|acc_rf_x|shank_GYRO_z|Accélération X|head_MAGN_x, IIII-",
        "'', EMG sensor 2: ACC X|IMU sensor 2: EMG|Acc status, I--",
        "EEG, Cz:uV|GSR:uV|Temperature|E5, E--E",
        "Force, Fz|Cz|COPx|Ch4, F--F"
    })
    void neighboursDecideWhatAnAmbiguousChannelIs(String streamType, String channels, String expected) {
        assertThat(initials(stream(streamType, channels))).isEqualTo(expected);
    }

    @Test
    void aProgramThatCallsEveryChannelEegIsNotBelieved() {
        StreamSpec stream = stream("EEG", "Cz:uV|z_dir:uV|Fy:uV|Fz:uV|y_dir:mg");
        assertThat(initials(stream.withChannels(
                        stream.channels().stream().map(c -> c.withType("EEG")).toList())))
                .isEqualTo("E---I");
    }

    @Test
    void theUsersAssignmentOverrulesEverything() {
        List<SensorAssignment> assignments = Stream.of(
                        SensorAssignment.parse("aux*, lab/cz", "IMU:g"),
                        SensorAssignment.parse("AUX 2", "eeg"),
                        SensorAssignment.parse("Pz,elsewhere/Oz", "none"))
                .flatMap(List::stream)
                .toList();
        StreamSpec assigned = SensorAssignment.applyAll(assignments, stream("EEG", "AUX 1|AUX 2:mV|Cz|Pz|Oz"));

        assertThat(initials(assigned)).isEqualTo("IEI-E");
        assertThat(assigned.channels()).extracting(Channel::unit).containsExactly("g", "mV", "g", "", "");
        assertThatThrownBy(() -> SensorAssignment.parse("a", "force:g")).hasMessageContaining("no force unit 'g'");
        assertThatThrownBy(() -> SensorAssignment.parse("a", "emg")).hasMessageContaining("no sensor 'emg'");
    }

    /** The factors are those of NIST Special Publication 811. */
    @ParameterizedTest
    @CsvSource({"lb, 4.448222", "in-lb, 0.1129848", "lbf·ft, 1.355818"})
    void poundsConvert(String unit, double factor) {
        assertThat(PhysicalQuantity.factor(new Channel("x", "", unit))).isCloseTo(factor, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"Fz:lb|My:oz-in, oz-in", "Fz:lb|My:lb, lb"})
    void aPlateInAUnitThatCannotBeConvertedIsRefused(String channels, String unit) {
        assertThatThrownBy(() -> ForcePlates.of(stream("Force", channels), PlatePlacement.DEFAULT))
                .hasMessageContaining("My of 'lab' is in '" + unit + "'");
    }

    private static StreamSpec stream(String type, String channels) {
        return new StreamSpec(
                "lab",
                type,
                100,
                Arrays.stream(channels.split("\\|", -1))
                        .map(channel -> (channel + ":").split(":(?! )", -1))
                        .map(parts -> new Channel(parts[0], "", parts[1]))
                        .toList());
    }

    private static String initials(StreamSpec stream) {
        return stream.sensors().stream()
                .map(sensor -> sensor.map(s -> s.name().substring(0, 1)).orElse("-"))
                .collect(Collectors.joining());
    }
}
