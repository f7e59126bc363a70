package dev.brace.bench.fuzz;

import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Provides small valid files of each format. For formats that only other programs write, it uses the readers' test
 * samples.
 */
final class FileSeeds {
    private static final Path SAMPLES =
            Path.of(System.getProperty("brace.root", "."), "lsl-bridge/src/test/resources/samples");
    private static final String HEADER = """
            [Common Infos]
            DataFile=a.eeg
            MarkerFile=a.vmrk
            DataFormat=BINARY
            DataOrientation=MULTIPLEXED
            NumberOfChannels=2
            DataPoints=4
            SamplingInterval=2000
            [Binary Infos]
            BinaryFormat=INT_16
            [ASCII Infos]
            SkipLines=0
            SkipColumns=0
            [Channel Infos]
            Ch1=Cz,,0.1,µV
            Ch2=Fz,,1,mV
            """;
    private static final String MARKERS = "[Marker Infos]\nMk1=New Segment,,1,1,0\nMk2=Stimulus,S  1,3,1,0\n";

    private FileSeeds() {}

    /**
     * Returns the other files of the formats that use several. The BrainVision data file is valid both as binary and as
     * ASCII.
     */
    static Map<String, byte[]> companionFiles() {
        return Map.of(
                "a.vhdr", FuzzTarget.bytes(HEADER),
                "a.vmrk", FuzzTarget.bytes(MARKERS),
                "a.eeg", FuzzTarget.bytes("1 2\n3 4\n5 6\n7 8\n"),
                "pair.fdt", new byte[360]);
    }

    static List<byte[]> of(FileTarget.Kind kind, Path scratch) throws IOException {
        return switch (kind) {
            case XDF -> List.of(xdf(scratch, SampleFormat.INT16), xdf(scratch, SampleFormat.FLOAT32));
            case EDF -> texts(edf("EDF+C"), edf("EDF+D"));
            case VHDR -> texts(HEADER, HEADER.replace("BINARY", "ASCII"), HEADER.replace("MULTIPLEXED", "VECTORIZED"));
            case VMRK -> texts(MARKERS);
            case CSV ->
                texts(
                        "time [s],Cz [µV],event\n0,1.5,\n0.01,NaN,\"a\"\n0.02,3,\n",
                        "Title\n# note\nZeit;Cz;Fz\nms;uV;uV\n0;1,5;2\n\n4;2,5;1.234,5\n",
                        "timestamp\tCz\n2024-01-02 10:00:00.00\t1\n2024-01-02 10:00:00.01\t2\n");
            case EVENTS ->
                texts("onset\tduration\ttrial_type\n1.5\tn/a\tslip\n", "# note\nOnset [ms];value\n1,5;\"a\"\nn/a;2\n");
            case MAT5 -> readTestSamples("(?!.*73).*\\.(mat|set)");
            case MAT73 -> readTestSamples(".*73\\.(mat|set)");
            case C3D -> readTestSamples(".*\\.c3d");
        };
    }

    private static List<byte[]> texts(String... texts) {
        return Stream.of(texts).map(FuzzTarget::bytes).toList();
    }

    private static List<byte[]> readTestSamples(String names) throws IOException {
        List<byte[]> found = new ArrayList<>();
        try (Stream<Path> files = Files.list(SAMPLES)) {
            for (Path file : files.filter(f -> f.getFileName().toString().matches(names))
                    .sorted()
                    .toList()) {
                found.add(Files.readAllBytes(file));
            }
        }
        return found;
    }

    private static byte[] xdf(Path scratch, SampleFormat format) throws IOException {
        Files.deleteIfExists(scratch);
        try (XdfWriter writer = XdfWriter.create(scratch, "1")) {
            XdfWriter.StreamWriter signal = writer.addStream(FuzzTarget.stream(format, 2));
            XdfWriter.StreamWriter markers = writer.addStream(StreamInfo.markers("markers", ""));
            for (int i = 0; i < 8; i++) {
                signal.push(i / 500.0, new double[] {i, -i});
                signal.clockOffset(i, 3);
                markers.pushMarker(i, "slip");
                writer.flush();
            }
        }
        return Files.readAllBytes(scratch);
    }

    /** Returns an EDF file with two records of a trigger channel and of annotations. */
    private static String edf(String variant) {
        StringBuilder file = new StringBuilder(
                String.format(Locale.ROOT, "%-184s%-8s%-44s%-8s%-8s%-4s", "0", "768", variant, "2", "1", "2"));
        file.append(String.format(Locale.ROOT, "%-16s%-176s", "Status", "EDF Annotations"));
        for (String field : List.of("uV", "-100", "100", "-32768", "32767")) {
            file.append(String.format(Locale.ROOT, "%-8s%-8s", field, field));
        }
        file.append(String.format(Locale.ROOT, "%160s%-8s%-72s", "", "2", "7"));
        return file + "aazz+0\24\24\0+1\24slip\24\0aazz+1\24\24\0+2\24trip\24\0";
    }
}
