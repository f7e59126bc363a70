package dev.brace.io.format.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.StreamSamples;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class XdfTest {
    private static final StreamSpec SPEC =
            new StreamSpec("<Amp> & co", "EEG", 100, List.of(new Channel("Cz", "EEG", "µV")));
    private static final StreamInfo EEG = StreamInfo.of(SPEC, SampleFormat.FLOAT32, "");

    @TempDir
    Path folder;

    private Path path;

    @BeforeEach
    void choosePath() {
        path = folder.resolve("a.xdf");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "STRING")
    void everyFormatAndALateMarkerStreamSurviveARoundTrip(SampleFormat format) throws IOException {
        try (XdfWriter writer = XdfWriter.create(path, "1.2.3")) {
            XdfWriter.StreamWriter track = writer.addStream(StreamInfo.of(SPEC, format, "id"));
            track.push(50, new double[] {-7});
            writer.addStream(StreamInfo.markers("Keys", "")).pushMarker(50.5, "Stoß ".repeat(9000));
            track.push(51, new double[] {100});
        }
        try (Recording recording = RecordingFiles.open(path)) {
            assertThat(recording.streams()).containsExactly(SPEC);
            assertThat(StreamSamples.of(recording, 0).channel(0)).containsExactly(-7, 100);
            assertThat(StreamSamples.of(recording, 0).timesS()).containsExactly(0, 1);
            assertThat(recording.markers()).containsExactly(new Marker(0.5, "Stoß ".repeat(9000)));
            assertThat(recording.warnings()).isEmpty();
        }
        assertThat(Files.readString(path, StandardCharsets.ISO_8859_1)).contains("Brace 1.2.3", "<sample_count>2<");
    }

    @Test
    void replaysStreamsInTheStoredReadOrder() {
        try (XdfWriter writer = XdfWriter.create(path, "1")) {
            List<XdfWriter.StreamWriter> tracks =
                    List.of(writer.addStream(EEG), writer.addStream(EEG), writer.addStream(EEG));
            for (int second = 0; second < 3; second++) {
                for (int stream = 0; stream < 3; stream++) {
                    tracks.get(stream).push(second + stream / 10.0, new double[] {10 * stream + second});
                }
            }
            tracks.get(1).recordReadPosition(1.1);
            tracks.get(0).recordReadPosition(1);
        }
        List<Double> played = new ArrayList<>();
        SampleSink sink = (timeS, values) -> played.add(values[0]);
        try (Recording recording = RecordingFiles.open(path)) {
            assertThat(recording.streams()).hasSize(3);
            recording.play(Map.of(0, sink, 1, sink, 2, sink));
        }
        // The third stream has no read-order entries, so it advances with the others. Samples after the last entry are
        // played in time order.
        assertThat(played).containsExactly(10.0, 11.0, 20.0, 0.0, 1.0, 21.0, 2.0, 12.0, 22.0);
    }

    @Test
    void anExistingFileIsNotOverwritten() throws IOException {
        Files.writeString(path, "precious");
        assertThatThrownBy(() -> XdfWriter.create(path, "1")).hasMessageContaining("exists already");
        assertThat(path).hasContent("precious");
    }

    @Test
    void whatWasFlushedSurvivesACrashInTheNextChunk() throws IOException {
        byte[] bytes;
        try (XdfWriter writer = XdfWriter.create(path, "1")) {
            XdfWriter.StreamWriter track = writer.addStream(EEG);
            writer.addStream(StreamInfo.markers("Keys", ""));
            for (int i = 0; i < 200; i++) {
                track.push(i / 100.0, new double[] {i});
                if (i % 100 == 99) {
                    writer.flush();
                }
            }
            bytes = Files.readAllBytes(path);
        }
        try (Recording recording = RecordingFiles.open(Files.write(path, Arrays.copyOf(bytes, bytes.length - 500)))) {
            assertThat(StreamSamples.of(recording, 0).timesS()).hasSize(100);
            assertThat(String.join("", recording.warnings())).contains("cut off", "no footer", "'Keys' is empty");
        }
    }

    @Test
    void readingResumesAtTheBoundaryAfterDamage() throws IOException {
        byte[] bytes = write(60_000, i -> i / 100.0);
        Arrays.fill(bytes, 40_000, 40_100, (byte) 0x55);
        try (Recording recording = RecordingFiles.open(Files.write(path, bytes))) {
            assertThat(StreamSamples.of(recording, 0).channel(0))
                    .startsWith(0)
                    .endsWith(59_999)
                    .hasSizeBetween(35_000, 59_000);
            assertThat(recording.warnings()).singleElement().asString().contains("skipped");
        }
    }

    @Test
    void aClockOffsetThatWouldOverflowIsDamage() throws IOException {
        try (XdfWriter writer = XdfWriter.create(path, "1")) {
            XdfWriter.StreamWriter track = writer.addStream(EEG);
            track.push(1, new double[] {0});
            track.push(2, new double[] {0});
            writer.flush();
            track.clockOffset(1, Double.MAX_VALUE);
            track.clockOffset(2, Double.MAX_VALUE);
        }
        try (Recording recording = RecordingFiles.open(path)) {
            assertThat(StreamSamples.of(recording, 0).timesS()).containsExactly(0, 1);
            assertThat(recording.warnings()).anyMatch(warning -> warning.contains("damaged"));
        }
    }

    @Test
    void aDriftingClockThatRestartsIsCorrectedDespiteABadMeasurement() {
        try (XdfWriter writer = XdfWriter.create(path, "1")) {
            XdfWriter.StreamWriter track = writer.addStream(EEG);
            for (int s = 0; s < 200; s++) {
                // After the restart the source passes through the same times again.
                double sourceS = 1.0001 * (s < 100 ? s + 20 : s - 100);
                track.push(sourceS, new double[] {s});
                if (s % 5 == 0) {
                    track.clockOffset(sourceS, 7000 + s - sourceS + (s == 50 ? 0.3 : 0));
                }
            }
        }
        try (Recording recording = RecordingFiles.open(path)) {
            StreamSamples samples = StreamSamples.of(recording, 0);
            assertThat(samples.timesS()).containsExactly(samples.channel(0), within(1e-4));
        }
    }

    @Test
    void chunkedTimestampsAreDejitteredUnlessBraceRecordedThem() throws IOException {
        byte[] bytes = write(1000, i -> i / 10 / 10.0);
        assertThat(times(bytes)[5]).isZero();
        assertThat(times(fromAnotherRecorder(bytes))[5]).isCloseTo(0.05, within(1e-4));
    }

    @Test
    void lostSamplesStayAGapWhenTimestampsAreSteady() throws IOException {
        double[] timesS = times(fromAnotherRecorder(write(1000, i -> (i < 500 ? i : i + 20) / 100.0)));
        assertThat(timesS[500] - timesS[499]).isCloseTo(0.21, within(1e-9));
    }

    private byte[] write(int samples, IntToDoubleFunction stampS) throws IOException {
        try (XdfWriter writer = XdfWriter.create(path, "1")) {
            XdfWriter.StreamWriter track = writer.addStream(EEG);
            IntStream.range(0, samples).forEach(i -> track.push(stampS.applyAsDouble(i), new double[] {i}));
        }
        return Files.readAllBytes(path);
    }

    private static byte[] fromAnotherRecorder(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1)
                .replace("Brace", "Other")
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private double[] times(byte[] bytes) throws IOException {
        try (Recording recording = RecordingFiles.open(Files.write(path, bytes))) {
            return StreamSamples.of(recording, 0).timesS();
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 93", "0, 120", "100, 100"})
    void timestampsOverruleAFalseRate(double statedHz, double trueHz) {
        try (XdfWriter writer = XdfWriter.create(path, "1")) {
            SampleSink track = writer.addStream(
                    StreamInfo.of(new StreamSpec("Amp", "EEG", statedHz, SPEC.channels()), SampleFormat.FLOAT32, ""));
            // Every tenth sample is lost, which must not lower the rate.
            IntStream.range(0, 500)
                    .filter(i -> i % 10 != 5)
                    .forEach(i -> track.push(i / trueHz, new double[] {i % 20}));
        }
        try (Recording recording = RecordingFiles.open(path)) {
            assertThat(recording.streams().get(0).rateHz()).isEqualTo(trueHz);
            assertThat(recording.warnings()).hasSize(statedHz == trueHz ? 0 : 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"Markers, 100, true", "Trigger, 0, true", "Markers, 10000, false", "Stim, 0, false"})
    void aNumericMarkerStreamGivesEachEventOnce(String type, double rateHz, boolean sendsAlways) {
        try (XdfWriter writer = XdfWriter.create(path, "1")) {
            writer.addStream(EEG).push(0, new double[] {1});
            SampleSink codes = writer.addStream(StreamInfo.of(
                    new StreamSpec("Box", type, rateHz, List.of(new Channel("Ch1", "", ""))), SampleFormat.INT32, ""));
            IntStream.range(0, 200)
                    .filter(i -> sendsAlways || i % 100 == 50)
                    .forEach(i -> codes.push(i / 100.0, new double[] {i % 100 / 10 == 5 ? 3 : 0}));
        }
        try (Recording recording = RecordingFiles.open(path)) {
            assertThat(recording.markers()).containsExactly(new Marker(0.5, "3"), new Marker(1.5, "3"));
        }
    }

    /** By the specification, such a chunk has the length 22, the tag 4, the stream's id, a time and an offset. */
    @Test
    void aStreamOnTheRecordersClockGetsAnOffsetOfZero() throws IOException {
        try (XdfWriter writer = XdfWriter.create(path, "1")) {
            writer.addStream(EEG).push(2, new double[] {1});
        }
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(path)))
                .contains("0416000000" + "0400" + "01000000" + "0000000000000040" + "0000000000000000");
    }
}
