package dev.brace.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.edf.EdfFileBuilder;
import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingFilesTest {
    @TempDir
    Path folder;

    @Test
    void aFolderAMissingFileAndAnEmptyFileGiveClearErrors() throws IOException {
        assertThatThrownBy(() -> RecordingFiles.open(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> RecordingFiles.open(folder.resolve("a.xdf"))).hasMessageContaining("no such file");
        Path empty = Files.createFile(folder.resolve("a.edf"));
        assertThatThrownBy(() -> RecordingFiles.open(empty)).hasMessageContaining("is empty");
    }

    @ParameterizedTest
    @CsvSource({"a.xdf,XDF header", "a.bdf,BDF header", "a.vhdr,not a BrainVision", "a.eeg,a.vhdr", "a.zip,Brace reads"
    })
    void aFileOfAnotherKindIsRefused(String name, String message) throws IOException {
        Path path = Files.writeString(folder.resolve(name), "PK\3\4\0\0 and so on");
        assertThatThrownBy(() -> RecordingFiles.open(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, message);
    }

    @Test
    void aFirstRowThatIsNotUnderstoodIsNotTakenForTheHeader() throws IOException {
        Path path = Files.writeString(folder.resolve("a.csv"), "time,Cz\n0.1,(1.5)\n0.2,2\n0.3,3\n");
        assertThatThrownBy(() -> RecordingFiles.open(path)).hasMessageContaining("line 2 has '(1.5)' under 'Cz'");
    }

    @Test
    void controlCharactersFromAFileAreRemovedFromMessages() throws IOException {
        Path path = Files.writeString(folder.resolve("a.csv"), "time,Cz\n0,1\n0.1,2\n0.2,x\u001b[2J\n");
        assertThatThrownBy(() -> RecordingFiles.open(path)).hasMessageContaining("'x?[2J'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.xdf", "a.edf", "a.vhdr", "a.csv", "top.set", "inside.set", "rows.mat", "matrix.c3d"})
    void randomDamageGivesARecordingOrAMessageAndNothingElse(String name) throws IOException {
        Path path = folder.resolve(name);
        byte[] intact = validFileBytes(path);
        SplittableRandom random = new SplittableRandom(1);
        byte[] likely = "\0\1\4\b\n\",-.09;e".getBytes(StandardCharsets.US_ASCII);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = Arrays.copyOf(intact, trial % 4 == 0 ? random.nextInt(1, intact.length) : intact.length);
            for (int i = random.nextInt(5); i > 0; i--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
            }
            try (Recording recording = RecordingFiles.open(Files.write(path, bytes))) {
                IntStream.range(0, recording.streams().size()).forEach(i -> StreamSummary.of(recording, i));
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith(folder.toString()).doesNotContain("\n");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 299);
    }

    private byte[] validFileBytes(Path path) throws IOException {
        Files.write(folder.resolve("a.eeg"), new byte[40]);
        Path xdf = folder.resolve("whole.xdf");
        try (XdfWriter writer = XdfWriter.create(xdf, "1")) {
            XdfWriter.StreamWriter track = writer.addStream(StreamInfo.of(
                    new StreamSpec("a", "", 1, List.of(new Channel("Cz", "", ""))), SampleFormat.INT16, ""));
            XdfWriter.StreamWriter markers = writer.addStream(StreamInfo.markers("m", ""));
            for (int i = 0; i < 30; i++) {
                track.push(i, new double[] {i});
                track.clockOffset(i, 3);
                markers.pushMarker(i, "x");
                writer.flush();
            }
        }
        return switch (path.getFileName().toString()) {
            case "a.xdf" -> Files.readAllBytes(xdf);
            case "a.edf" ->
                new EdfFileBuilder(false, "EDF+D", 1, "1", "Status:2", "EDF Annotations:9")
                        .samples(1, 2)
                        .annotations("+0||\0+1|slip|\0", 9)
                        .bytes();
            case "a.vhdr" ->
                "[Common Infos]\nNumberOfChannels=1\nSamplingInterval=10\n[Channel Infos]\nCh1=Cz,,1,uV\n"
                        .getBytes(StandardCharsets.UTF_8);
            case "top.set", "inside.set", "rows.mat", "matrix.c3d" ->
                Files.readAllBytes(SampleFiles.named(path.getFileName().toString()));
            default -> "time,Cz [uV],event\n0,1,\n0.1,2,\"a\"\n0.2,3,\n0.3,4,\n".getBytes(StandardCharsets.UTF_8);
        };
    }
}
