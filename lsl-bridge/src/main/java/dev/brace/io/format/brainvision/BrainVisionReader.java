package dev.brace.io.format.brainvision;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.DataRecordCursor;
import dev.brace.io.format.file.FileNames;
import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads BrainVision files, binary or ASCII, multiplexed or vectorised. */
public final class BrainVisionReader {
    private static final String COMMON_SECTION = "Common Infos";
    private static final String BINARY_SECTION = "Binary Infos";

    private final InputFile headerFile;
    private final IniFile header;
    private final RecordingBuilder contents;
    private final List<Channel> channels = new ArrayList<>();
    private final double[] gains;
    private final double rateHz;
    private final boolean vectorised;

    private BrainVisionReader(InputFile headerFile) {
        this.headerFile = headerFile;
        header = new IniFile(headerFile);
        contents = new RecordingBuilder(headerFile);
        gains = new double[contents.checkChannelCount(requireNumber("NumberOfChannels"))];
        rateHz = contents.checkRateHz(1e6 / requireNumber("SamplingInterval"));
        requireOneOf(COMMON_SECTION, "DataType", "TIMEDOMAIN");
        vectorised = requireOneOf(COMMON_SECTION, "DataOrientation", "MULTIPLEXED", "VECTORIZED")
                .equals("VECTORIZED");
        for (int i = 0; i < gains.length; i++) {
            readChannel(i);
        }
    }

    /** The path may be that of any of the three files. */
    public static Recording read(Path path) {
        Path headerPath = InputFile.findSibling(path, FileNames.stem(path) + ".vhdr")
                .orElseThrow(() -> InputFile.error(
                        path,
                        "its header, " + FileNames.stem(path)
                                + ".vhdr, is not beside it. Name the .vhdr file instead."));
        try (InputFile headerFile = InputFile.open(headerPath)) {
            BrainVisionReader reader = new BrainVisionReader(headerFile);
            Path data = reader.findCompanionFile("DataFile", ".eeg", ".dat")
                    .orElseThrow(() -> headerFile.error("its data file, "
                            + FileText.quote(reader.header.get(COMMON_SECTION, "DataFile"))
                            + ", is missing. Put it in the same folder."));
            return InputFile.read(data, reader::readData);
        }
    }

    private void readChannel(int index) {
        String key = "Ch" + (index + 1);
        String entry = header.get("Channel Infos", key);
        List<String> fields = IniFile.fields(entry, 4);
        gains[index] = fields.get(2).isEmpty() ? 1 : NumberText.parse(fields.get(2));
        // A unit that starts with a digit is the rest of a resolution written with a decimal comma.
        if (entry.isEmpty() || Double.isNaN(gains[index]) || fields.get(3).matches("\\d+")) {
            throw headerFile.error("it needs a line like " + key + "=Cz,,0.1,µV under [Channel Infos], and has "
                    + (entry.isEmpty() ? "none" : FileText.quote(entry)) + ". Correct it, or copy the file again.");
        }
        // The micro sign is encoded differently in every code page, and is the only non-ASCII letter that can precede a
        // V.
        String unit = fields.get(3).isEmpty() ? "µV" : fields.get(3).replaceFirst("^[^\\p{ASCII}]+V$", "µV");
        channels.add(new Channel(fields.get(0).isEmpty() ? key : fields.get(0), "", unit));
    }

    private Recording readData(InputFile data) {
        StreamSpec spec = contents.eegFormatStream(contents.fileStem(), rateHz, channels);
        long samples;
        if (requireOneOf(COMMON_SECTION, "DataFormat", "BINARY", "ASCII").equals("ASCII")) {
            AsciiDataReader ascii = new AsciiDataReader(data, header, gains, vectorised, contents);
            contents.addStream(spec, () -> ascii.cursor(rateHz));
            samples = ascii.sampleCount();
        } else {
            samples = addBinary(data, spec);
        }
        if (samples == 0) {
            throw data.error("it holds no whole sample. Copy or export it again.");
        }
        long declared = header.count(COMMON_SECTION, "DataPoints");
        if (declared > samples) {
            contents.warn("the header promises " + declared + " samples and the data file holds " + samples + ".");
        }
        findCompanionFile("MarkerFile", ".vmrk")
                .ifPresentOrElse(
                        path -> readMarkers(path, samples),
                        () -> contents.warn("its marker file (.vmrk) is missing, so it has no markers."));
        return contents.build(data);
    }

    private long addBinary(InputFile data, StreamSpec spec) {
        NumberEncoding encoding =
                switch (requireOneOf(BINARY_SECTION, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32")) {
                    case "INT_16" -> NumberEncoding.INT16;
                    case "UINT_16" -> NumberEncoding.UINT16;
                    case "INT_32" -> NumberEncoding.INT32;
                    default -> NumberEncoding.FLOAT32;
                };
        boolean bigEndian =
                requireOneOf(BINARY_SECTION, "UseBigEndianOrder", "NO", "YES").equals("YES");
        ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        long start = Math.min(header.count(BINARY_SECTION, "DataOffset"), data.size());
        long bytes = Math.max(0, data.size() - start - header.count(BINARY_SECTION, "TrailerSize"));
        int frameBytes = gains.length * encoding.bytes();
        long samples = bytes / frameBytes;
        if (vectorised && (bytes % frameBytes != 0 || header.count(COMMON_SECTION, "DataPoints") > samples)) {
            throw data.error("it is cut, and stores one channel after another, so the last channels are lost. "
                    + "Copy or export it again.");
        }
        if (bytes % frameBytes != 0) {
            contents.warn("the data file is cut off within a sample; the " + samples + " whole ones were read.");
        }
        long perRecord = vectorised ? samples : 1;
        List<DataRecordCursor.ChannelLayout> layouts = IntStream.range(0, gains.length)
                .mapToObj(i -> new DataRecordCursor.ChannelLayout(i * perRecord * encoding.bytes(), gains[i], 0))
                .toList();
        DataRecordCursor.RecordLayout records = new DataRecordCursor.RecordLayout(
                start, frameBytes, vectorised ? 1 : samples, record -> record / rateHz);
        contents.addStream(
                spec,
                () -> new DataRecordCursor(
                        new FileReadBuffer(data, FileReadBuffer.CAPACITY, order),
                        encoding,
                        records,
                        layouts,
                        perRecord,
                        rateHz));
        return samples;
    }

    private void readMarkers(Path path, long samples) {
        Map<String, String> entries;
        try (InputFile file = InputFile.open(path)) {
            entries = new IniFile(file).section("Marker Infos");
        } catch (BadInputException e) {
            contents.warn("it was read without markers. " + e.getMessage());
            return;
        }
        if (entries.isEmpty()) {
            contents.warn(path.getFileName() + " lists no markers under [Marker Infos].");
        }
        for (String entry : entries.values()) {
            List<String> fields = IniFile.fields(entry, 4);
            double position = NumberText.parse(fields.get(2));
            if (!(position >= 0)) {
                contents.warn("the marker " + FileText.quote(entry) + " is incomplete, and was left out.");
            } else if (position > samples) {
                contents.warn("markers after the end of the data were left out; the data file may be cut.");
            } else {
                contents.addMarker(
                        Math.max(0, position - 1) / rateHz,
                        fields.get(fields.get(1).isEmpty() ? 0 : 1));
            }
        }
    }

    private Optional<Path> findCompanionFile(String key, String... extensions) {
        String name =
                header.get(COMMON_SECTION, key).replaceFirst(".*[/\\\\]", "").replace("$b", contents.fileStem());
        return contents.findCompanionFile("the header", name, extensions);
    }

    private double requireNumber(String key) {
        double value = NumberText.parse(header.get(COMMON_SECTION, key));
        if (Double.isNaN(value)) {
            throw headerFile.error("it gives no number for " + key
                    + " under [Common Infos], so it is cut or is not a BrainVision header. Copy or export it again.");
        }
        return value;
    }

    /** Returns the key's value, which must be one of those allowed. The first is the default when the key is absent. */
    private String requireOneOf(String section, String key, String... allowed) {
        String value = header.get(section, key).toUpperCase(Locale.ROOT);
        if (!value.isEmpty() && !List.of(allowed).contains(value)) {
            throw headerFile.error("its " + key + " is " + FileText.quote(value) + ". Export it as "
                    + String.join(" or ", allowed) + ".");
        }
        return value.isEmpty() ? allowed[0] : value;
    }
}
