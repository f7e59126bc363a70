package dev.brace.io.format.brainvision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.StreamSamples;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrainVisionReaderTest {
    private static final String HEADER = """
            Brain Vision Data Exchange Header File Version 1.0
            [Common Infos]
            DataFile=a.eeg
            MarkerFile=a.vmrk
            DataFormat=BINARY
            DataOrientation=MULTIPLEXED
            NumberOfChannels=2
            SamplingInterval=2000
            [Binary Infos]
            BinaryFormat=INT_16
            [ASCII Infos]
            SkipLines=1
            SkipColumns=1
            [Channel Infos]
            Ch1=Cz,,0.5,µV
            Ch2=Stirn\\1 außen,,2,mV
            """;
    private static final String MARKERS = "[Marker Infos]\nMk1=New Segment,,1,1,0\nMk2=Stimulus,S  1,3,1,0\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheThreeFiles() throws IOException {
        writeHeader(HEADER);
        Files.writeString(folder.resolve("a.vmrk"), MARKERS);
        writeData("0200 0a00 fcff 1400 0600 1e00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.vhdr", "a.eeg", "a.vmrk"})
    void anyOfTheThreeFilesOpensIt(String name) {
        assertThat(assertContentsAndGetWarnings(name)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-16"})
    void otherEncodingsGiveTheSameRecording(String charset) throws IOException {
        Files.writeString(folder.resolve("a.vhdr"), HEADER.replace("\n", "\r\n"), Charset.forName(charset));
        assertThat(assertContentsAndGetWarnings("a.vhdr")).isEmpty();
    }

    @Test
    void vectorisedBigEndianDataGiveTheSameRecording() throws IOException {
        writeHeader(HEADER.replace("MULTIPLEXED", "VECTORIZED").replace("INT_16", "INT_16\nUseBigEndianOrder=YES"));
        writeData("0002 fffc 0006 000a 0014 001e");
        assertThat(assertContentsAndGetWarnings("a.vhdr")).isEmpty();
        writeData("0002 fffc 0006 000a 0014");
        assertThatThrownBy(() -> assertContentsAndGetWarnings("a.vhdr")).hasMessageContaining("it is cut");
    }

    @Test
    void asciiDataGiveTheSameRecordingInBothOrientations() throws IOException {
        writeHeader(HEADER.replace("BINARY", "ASCII"));
        Files.writeString(folder.resolve("a.eeg"), "n Cz x\r\n1 2,0 10\r\n2 -4 20\r\n\r\n3  6 3e1");
        assertThat(assertContentsAndGetWarnings("a.vhdr")).isEmpty();
        writeHeader(HEADER.replace("BINARY", "ASCII").replace("MULTIPLEXED", "VECTORIZED"));
        Files.writeString(folder.resolve("a.eeg"), "title\nCz 2.0 -4 6\nx 10 20 30\n");
        assertThat(assertContentsAndGetWarnings("a.vhdr")).isEmpty();
    }

    @Test
    void renamedFilesAreFoundWithAWarning() throws IOException {
        for (String extension : List.of(".vhdr", ".eeg", ".vmrk")) {
            Files.move(folder.resolve("a" + extension), folder.resolve("b" + extension.toUpperCase(Locale.ROOT)));
        }
        assertThat(assertContentsAndGetWarnings("b.VHDR")).hasSize(2).allMatch(warning -> warning.contains("missing"));
    }

    @Test
    void aTruncatedDataFileAndAMissingMarkerFileGiveWarnings() throws IOException {
        writeData("0200 0a00 fcff 14");
        Files.delete(folder.resolve("a.vmrk"));
        try (Recording recording = RecordingFiles.open(folder.resolve("a.vhdr"))) {
            assertThat(StreamSamples.of(recording, 0).timesS()).hasSize(1);
            assertThat(String.join("", recording.warnings())).contains("cut off", "marker file");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Channels=2    | Channels=2000000000 | claims 2000000000 channels
            Channels=2    | Channels=3          | Ch3
            Interval=2000 | Interval=0          | claims a rate
            INT_16        | INT_12              | INT_12
            0.5           | 0,5                 | Ch1
            """)
    void aBadHeaderGivesAnErrorThatNamesTheSetting(String good, String bad, String message) throws IOException {
        writeHeader(HEADER.replace(good, bad));
        assertThatThrownBy(() -> assertContentsAndGetWarnings("a.vhdr"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private void writeHeader(String text) throws IOException {
        Files.writeString(folder.resolve("a.vhdr"), text);
    }

    private void writeData(String hex) throws IOException {
        Files.write(folder.resolve("a.eeg"), HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    private List<String> assertContentsAndGetWarnings(String name) {
        try (Recording recording = RecordingFiles.open(folder.resolve(name))) {
            assertThat(recording.streams().get(0).channels())
                    .containsExactly(new Channel("Cz", "", "µV"), new Channel("Stirn, außen", "", "mV"));
            StreamSamples samples = StreamSamples.of(recording, 0);
            assertThat(samples.timesS()).containsExactly(0, 0.002, 0.004);
            assertThat(samples.values()).isDeepEqualTo(new double[][] {{1, 20}, {-2, 40}, {3, 60}});
            assertThat(recording.markers()).containsExactly(new Marker(0, "New Segment"), new Marker(0.004, "S  1"));
            return recording.warnings();
        }
    }
}
