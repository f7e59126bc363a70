package dev.brace.io.format.brainvision;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.DataRecordCursor;
import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads BrainVision files, binary or ASCII, multiplexed or vectorised. */
public final class BrainVisionReader {
    private static final String COMMON = "Common Infos";
    private static final String BINARY = "Binary Infos";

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
        gains = new double[contents.channelCount(number("NumberOfChannels"))];
        rateHz = contents.rateHz(1e6 / number("SamplingInterval"));
        choice(COMMON, "DataType", "TIMEDOMAIN");
        vectorised =
                choice(COMMON, "DataOrientation", "MULTIPLEXED", "VECTORIZED").equals("VECTORIZED");
        for (int i = 0; i < gains.length; i++) {
            readChannel(i);
        }
    }

    /** The path may be that of any of the three files. */
    public static Recording read(Path path) {
        Path headerPath = InputFile.beside(path, stem(path) + ".vhdr")
                .orElseThrow(() -> InputFile.problem(
                        path, "its header, " + stem(path) + ".vhdr, is not beside it. Name the .vhdr file instead."));
        try (InputFile headerFile = InputFile.open(headerPath)) {
            BrainVisionReader reader = new BrainVisionReader(headerFile);
            Path data = reader.companion("DataFile", ".eeg", ".dat")
                    .orElseThrow(() -> headerFile.problem("its data file, "
                            + FileText.quote(reader.header.get(COMMON, "DataFile"))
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
            throw headerFile.problem("it needs a line like " + key + "=Cz,,0.1,µV under [Channel Infos], and has "
                    + (entry.isEmpty() ? "none" : FileText.quote(entry)) + ". Correct it, or copy the file again.");
        }
        // The micro sign is spelt differently in every code page, and is the only such letter before a V.
        String unit = fields.get(3).isEmpty() ? "µV" : fields.get(3).replaceFirst("^[^\\p{ASCII}]+V$", "µV");
        channels.add(new Channel(fields.get(0).isEmpty() ? key : fields.get(0), "", unit));
    }

    private Recording readData(InputFile data) {
        StreamSpec spec = new StreamSpec(contents.stem(), "", rateHz, contents.distinct(channels));
        long samples;
        if (choice(COMMON, "DataFormat", "BINARY", "ASCII").equals("ASCII")) {
            AsciiDataReader ascii = new AsciiDataReader(data, header, gains, vectorised, contents);
            contents.add(spec, () -> ascii.cursor(rateHz));
            samples = ascii.samples();
        } else {
            samples = addBinary(data, spec);
        }
        if (samples == 0) {
            throw data.problem("it holds no whole sample. Copy or export it again.");
        }
        long promised = header.count(COMMON, "DataPoints");
        if (promised > samples) {
            contents.warn("the header promises " + promised + " samples and the data file holds " + samples + ".");
        }
        companion("MarkerFile", ".vmrk")
                .ifPresentOrElse(
                        path -> readMarkers(path, samples),
                        () -> contents.warn("its marker file (.vmrk) is missing, so it has no markers."));
        return contents.recording(data);
    }

    private long addBinary(InputFile data, StreamSpec spec) {
        NumberEncoding encoding =
                switch (choice(BINARY, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32")) {
                    case "INT_16" -> NumberEncoding.INT16;
                    case "UINT_16" -> NumberEncoding.UINT16;
                    case "INT_32" -> NumberEncoding.INT32;
                    default -> NumberEncoding.FLOAT32;
                };
        boolean bigEndian = choice(BINARY, "UseBigEndianOrder", "NO", "YES").equals("YES");
        ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        long start = Math.min(header.count(BINARY, "DataOffset"), data.size());
        long bytes = Math.max(0, data.size() - start - header.count(BINARY, "TrailerSize"));
        int frameBytes = gains.length * encoding.bytes();
        long samples = bytes / frameBytes;
        if (vectorised && (bytes % frameBytes != 0 || header.count(COMMON, "DataPoints") > samples)) {
            throw data.problem("it is cut, and stores one channel after another, so the last channels are lost. "
                    + "Copy or export it again.");
        }
        if (bytes % frameBytes != 0) {
            contents.warn("the data file is cut off within a sample; the " + samples + " whole ones were read.");
        }
        long perRecord = vectorised ? samples : 1;
        List<DataRecordCursor.Lane> lanes = IntStream.range(0, gains.length)
                .mapToObj(i -> new DataRecordCursor.Lane(i * perRecord * encoding.bytes(), gains[i], 0))
                .toList();
        DataRecordCursor.Records records =
                new DataRecordCursor.Records(start, frameBytes, vectorised ? 1 : samples, record -> record / rateHz);
        contents.add(
                spec,
                () -> new DataRecordCursor(
                        new FileReadBuffer(data, FileReadBuffer.CAPACITY, order), encoding, records, lanes, perRecord, rateHz));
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
                contents.mark(
                        Math.max(0, position - 1) / rateHz,
                        fields.get(fields.get(1).isEmpty() ? 0 : 1));
            }
        }
    }

    /** The file that the header names or, when the files were renamed, the one that shares the header's name. */
    private Optional<Path> companion(String key, String... extensions) {
        Path path = headerFile.path();
        String name = header.get(COMMON, key).replaceFirst(".*[/\\\\]", "").replace("$b", stem(path));
        Optional<Path> named = InputFile.beside(path, name);
        Optional<Path> namesake = Arrays.stream(extensions)
                .flatMap(extension -> InputFile.beside(path, stem(path) + extension).stream())
                .findFirst();
        if (namesake.isPresent() && !name.isEmpty() && !namesake.equals(named)) {
            contents.warn("the header names " + FileText.quote(name)
                    + (named.isPresent() ? ", which was read rather than " : ", which is missing, so Brace read ")
                    + namesake.get().getFileName() + ".");
        }
        return named.or(() -> namesake);
    }

    private static String stem(Path path) {
        return path.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    }

    private double number(String key) {
        double value = NumberText.parse(header.get(COMMON, key));
        if (Double.isNaN(value)) {
            throw headerFile.problem("it gives no number for " + key
                    + " under [Common Infos], so it is cut or is not a BrainVision header. Copy or export it again.");
        }
        return value;
    }

    /** One of the allowed values; the first when the key is absent. */
    private String choice(String section, String key, String... allowed) {
        String value = header.get(section, key).toUpperCase(Locale.ROOT);
        if (!value.isEmpty() && !List.of(allowed).contains(value)) {
            throw headerFile.problem(
                    "its " + key + " is " + FileText.quote(value) + ". Export it as " + String.join(" or ", allowed) + ".");
        }
        return value.isEmpty() ? allowed[0] : value;
    }
}
