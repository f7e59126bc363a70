package dev.brace.io.format.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.StreamSamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdfReaderTest {
    @TempDir
    Path folder;

    @Test
    void mixedRatesBecomeStreamsAndAnUnknownRecordCountIsWorkedOut() throws IOException {
        EdfFileBuilder file = new EdfFileBuilder(false, "", -1, "0.5", "Cz:2", "Resp belt:1", "Cz:2");
        try (Recording recording = open(file.samples(1, -2, 9, 5, 6).samples(3, 4, 8, 7, 8))) {
            assertThat(recording.streams()).extracting(StreamSpec::rateHz).containsExactly(4.0, 2.0);
            assertThat(recording.streams().get(0).channels())
                    .extracting(Channel::label)
                    .containsExactly("Cz-0", "Cz-1");
            assertThat(recording.streams().get(1).channelsOf(Sensor.EEG)).isEmpty();
            assertThat(StreamSamples.of(recording, 0).values())
                    .isDeepEqualTo(new double[][] {{2, 10}, {-4, 12}, {6, 14}, {8, 16}});
            assertThat(StreamSamples.of(recording, 1).timesS()).containsExactly(0, 0.5);
        }
    }

    @Test
    void aDiscontinuousFileKeepsItsGapsAndItsAnnotations() throws IOException {
        EdfFileBuilder file = new EdfFileBuilder(false, "EDF+D", 2, "1", "Cz:2", "EDF Annotations:20")
                .samples(1, 2)
                .annotations("+0.5||\0+1\u00152|Stoß|slip|\0", 20)
                .samples(3, 4)
                .annotations("+10.5||again|\0", 20);
        try (Recording recording = open(file)) {
            assertThat(StreamSamples.of(recording, 0).timesS()).containsExactly(0, 0.5, 10, 10.5);
            assertThat(recording.markers())
                    .containsExactly(new Marker(0.5, "Stoß"), new Marker(0.5, "slip"), new Marker(10, "again"));
        }
    }

    @Test
    void statusTriggersIgnoreTheAmplifiersOwnBits() throws IOException {
        EdfFileBuilder file = new EdfFileBuilder(true, "24BIT", 1, "1", "Cz:4", "Status:4")
                .samples(-100_000, 0, 0, 0, 0x900000, 0x100000, 0x900007, 0x100007);
        try (Recording recording = open(file)) {
            assertThat(StreamSamples.of(recording, 0).values()[0][0]).isEqualTo(-200_000);
            assertThat(recording.markers()).containsExactly(new Marker(0.5, "7"));
        }
    }

    @Test
    void aTruncatedFileGivesItsCompleteRecordsWithAWarning() throws IOException {
        try (Recording recording = open(new EdfFileBuilder(false, "", 3, "1", "Cz:2").samples(1, 2, 3))) {
            assertThat(StreamSamples.of(recording, 0).channel(0)).containsExactly(2, 4);
            assertThat(recording.warnings()).singleElement().asString().contains("promises 3 records");
        }
    }

    @Test
    void impossibleSizesAreRefused() {
        assertThatThrownBy(() -> open(new EdfFileBuilder(false, "", 1, "1", "Cz:99999999").samples(1)))
                .hasMessageContaining("99999999 samples per record");
        assertThatThrownBy(() -> open(new EdfFileBuilder(false, "", 1, "0", "Cz:1").samples(1)))
                .hasMessageContaining("claims a rate");
    }

    private Recording open(EdfFileBuilder file) throws IOException {
        return RecordingFiles.open(Files.write(folder.resolve("a.edf"), file.bytes()));
    }
}
