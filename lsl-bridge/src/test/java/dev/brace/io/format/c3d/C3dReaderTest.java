package dev.brace.io.format.c3d;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.SampleFiles;
import dev.brace.io.format.StreamSamples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class C3dReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"intel-int", "intel-float", "dec-int", "dec-float", "mips-int", "mips-float", "unsigned"})
    void everyNumberFormatGivesTheSameRecording(String name) {
        try (Recording recording = RecordingFiles.open(SampleFiles.named(name + ".c3d"))) {
            assertThat(recording.streams().get(0).rateHz()).isEqualTo(200);
            assertThat(recording.warnings()).isEmpty();
            StreamSamples samples = StreamSamples.of(recording, 0);
            assertThat(samples.timesS()).hasSize(10).endsWith(0.045);
            for (int n = 0; n < 10; n++) {
                for (int c = 0; c < 7; c++) {
                    assertThat(samples.values()[n][c]).isCloseTo(-1.5 * (10 * c - n), within(1e-9));
                }
            }
            assertThat(recording.markers())
                    .extracting(marker -> Math.round(marker.timeS() * 1000) + ":" + marker.label())
                    .containsExactly("20:Left Foot Strike", "30:slip", "40:RTO");
        }
    }

    @Test
    void plateChannelsAreForceAndEmgVoltsAreNotEeg() {
        try (Recording recording = RecordingFiles.open(SampleFiles.named("intel-int.c3d"))) {
            StreamSpec stream = recording.streams().get(0);
            assertThat(stream.channelsOf(Sensor.FORCE)).containsExactly(1, 2, 3, 4, 5, 6);
            assertThat(stream.channelsOf(Sensor.EEG)).isEmpty();
            assertThat(stream.channels())
                    .extracting(Channel::unit)
                    .containsExactly("V", "N", "N", "N", "Nm", "Nmm", "Nmm");
        }
    }

    @Test
    void aPlateCalibrationMatrixIsApplied() {
        try (Recording recording = RecordingFiles.open(SampleFiles.named("matrix.c3d"))) {
            assertThat(StreamSamples.of(recording, 0).values()[0]).endsWith(-75, -120, -165, -210, -255, -90);
        }
    }

    /** A VAX holds 1 as the words 4080 and 0000, and pi as 4149 and 0FDB. */
    @Test
    void decFloatsMatchKnownVaxValues() {
        ByteBuffer bytes =
                ByteBuffer.wrap(HexFormat.of().parseHex("804000004941db0f")).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(ProcessorType.DEC.readFloat(bytes)).isEqualTo(1);
        assertThat(ProcessorType.DEC.readFloat(bytes)).isEqualTo((double) (float) Math.PI);
    }

    @Test
    void aTruncatedFileGivesItsCompleteFrames() throws IOException {
        Path cut = SampleFiles.modifiedCopy("intel-int.c3d", folder, bytes -> bytes.limit(1536 + 80));
        try (Recording recording = RecordingFiles.open(cut)) {
            assertThat(StreamSamples.of(recording, 0).timesS()).hasSize(4);
            assertThat(recording.warnings()).singleElement().asString().contains("promises 5 frames");
        }
    }

    @ParameterizedTest
    @CsvSource({"2,65535,no whole frame", "4,65535,different numbers", "18,0,no analog", "22,32000,claims a rate"})
    void anImpossibleHeaderIsRefused(int position, int word, String message) throws IOException {
        Path path = SampleFiles.modifiedCopy("intel-int.c3d", folder, bytes -> bytes.putChar(position, (char) word));
        assertThatThrownBy(() -> RecordingFiles.open(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void offsetsAloneRevealUnsignedSamples() throws IOException {
        String bytes = Files.readString(SampleFiles.named("unsigned.c3d"), StandardCharsets.ISO_8859_1);
        assertThat(bytes).contains("FORMAT");
        Path path = Files.writeString(
                folder.resolve("a.c3d"), bytes.replace("FORMAT", "NOTHIN"), StandardCharsets.ISO_8859_1);
        try (Recording recording = RecordingFiles.open(path)) {
            assertThat(StreamSamples.of(recording, 0).channel(0)).contains(1.5, 3, 13.5);
        }
    }
}
