package dev.brace.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChannelSelectionTest {
    private static final ChannelSelection CAP =
            new ChannelSelection(Sensor.EEG, "amp", false, channels("Cz", "T7"), false, List.of());

    @Test
    void channelsAreFoundByLabelInAnyOrderAndSpelling() {
        assertThat(CAP.positions(eeg("other", "t3", "Pz", "EEG CZ-Ref"))).containsExactly(2, 0);
    }

    @Test
    void aMissingChannelIsNamed() {
        assertThatThrownBy(() -> CAP.find(List.of(eeg("amp", "Cz", "Pz"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("lacks the eeg channels T7; it has Cz, Pz");
    }

    @Test
    void anAbsentSensorIsNoError() {
        assertThat(CAP.find(List.of(new StreamSpec("plate", "Force", 100, List.of(new Channel("Fz", "", "N"))))))
                .isEmpty();
    }

    @Test
    void twoAmplifiersAreListedUnlessOneHasTheCalibrationsName() {
        assertThat(CAP.find(List.of(eeg("a", "Cz", "T7"), eeg("amp", "Cz", "T7"))))
                .hasValue(1);
        assertThatThrownBy(() -> CAP.find(List.of(eeg("a", "Cz", "T7"), eeg("b", "Cz", "T7"))))
                .hasMessageContaining("'a', 'b'");
    }

    @Test
    void oneOfSeveralLikeSensorsIsNeverTakenForAnother() {
        ChannelSelection named = new ChannelSelection(Sensor.EEG, "left", true, channels("Cz"), false, List.of());

        assertThat(named.find(List.of(eeg("right", "Cz")))).isEmpty();
    }

    private static StreamSpec eeg(String name, String... labels) {
        return new StreamSpec(name, "EEG", 500, channels(labels));
    }

    private static List<Channel> channels(String... labels) {
        return Arrays.stream(labels).map(label -> new Channel(label, "", "uV")).toList();
    }
}
