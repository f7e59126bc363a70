package dev.brace.io.format.mat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.SampleFiles;
import dev.brace.io.format.StreamSamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class MatReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"pair.set", "inside.set", "top.set", "inside73.set", "top73.set"})
    void everyLayoutOfAnEeglabSetGivesTheSameRecording(String name) {
        try (Recording recording = RecordingFiles.open(SampleFiles.named(name))) {
            StreamSpec stream = recording.streams().get(0);
            assertThat(stream.channels()).extracting(Channel::label).containsExactly("Fz", "Cz", "Lid");
            assertThat(stream.channelsOf(Sensor.EEG)).containsExactly(0, 1);
            assertThat(recording.markers()).containsExactly(new Marker(0.01, "slip"), new Marker(0.021, "7"));
            assertHoldsTheRamps(recording);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows.mat", "columns.mat", "rows73.mat", "columns73.mat"})
    void everyLayoutOfAGtecMatrixGivesTheSameRecording(String name) {
        try (Recording recording = RecordingFiles.open(SampleFiles.named(name))) {
            assertThat(recording.streams().get(0).channels()).hasSize(16).contains(new Channel("PO8", "EEG", "µV"));
            assertThat(recording.markers())
                    .extracting(marker -> Math.round(marker.timeS() * 500) + ":" + marker.label())
                    .containsExactly("5:1", "20:1");
            assertHoldsTheRamps(recording);
        }
    }

    @ParameterizedTest
    @CsvSource({"epochs.set,2 epochs", "untimed.mat,not time in seconds", "pair.fdt,Name the .set"})
    void aFileWithoutAContinuousRecordingIsRefused(String name, String message) {
        assertRefused(SampleFiles.named(name), message);
    }

    @Test
    void aSetNeedsItsDataFileAndAcceptsItRenamedOrTruncated() throws IOException {
        Path set = Files.copy(SampleFiles.named("pair.set"), folder.resolve("p1.set"));
        assertRefused(set, "'pair.fdt', is missing");
        Files.write(folder.resolve("P1.FDT"), Arrays.copyOf(Files.readAllBytes(SampleFiles.named("pair.fdt")), 250));
        try (Recording recording = RecordingFiles.open(set)) {
            assertThat(StreamSamples.of(recording, 0).timesS()).hasSize(20);
            assertThat(String.join(" ", recording.warnings())).contains("read P1.FDT", "promises 30 samples");
        }
        Files.write(folder.resolve("P1.FDT"), new byte[1200]);
        assertRefused(set, "do not belong together");
    }

    /** The first variable's length is at byte 132, and its sizes at 160 and 164. */
    @ParameterizedTest
    @CsvSource({"rows.mat,132", "rows.mat,164", "pair.set,164", "inside.set,132"})
    void impossibleSizesAreRefused(String name, int position) throws IOException {
        assertRefused(
                SampleFiles.modifiedCopy(name, folder, bytes -> bytes.putInt(position, Integer.MAX_VALUE)), "claims");
    }

    @Test
    void impossibleSizesAreRefusedInHdf5() throws IOException {
        assertRefused(
                SampleFiles.modifiedCopy(
                        "rows73.mat",
                        folder,
                        bytes -> IntStream.range(0, bytes.limit() - 16)
                                .filter(at -> bytes.getLong(at) == 30 && bytes.getLong(at + 8) == 19)
                                .forEach(at -> bytes.putLong(at, Integer.MAX_VALUE))),
                "claims");
    }

    private static void assertRefused(Path path, String message) {
        assertThatThrownBy(() -> RecordingFiles.open(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static void assertHoldsTheRamps(Recording recording) {
        assertThat(recording.streams().get(0).rateHz()).isEqualTo(500);
        assertThat(recording.warnings()).isEmpty();
        StreamSamples samples = StreamSamples.of(recording, 0);
        assertThat(samples.timesS()).hasSize(30);
        for (int n = 0; n < 30; n++) {
            assertThat(samples.timesS()[n]).isCloseTo(n / 500.0, within(1e-9));
            for (int c = 0; c < samples.values()[n].length; c++) {
                assertThat(samples.values()[n][c]).isEqualTo(100 * c + n / 2.0);
            }
        }
    }
}
