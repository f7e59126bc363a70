package dev.brace.io.format.c3d;

import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.AnalogTrigger;
import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.IndexedSampleCursor;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import dev.brace.io.format.file.RecordingBuilder;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads a C3D file's analog channels as one stream, and its events as markers. Each frame holds four numbers for every
 * point, which are skipped, and then one or more analog samples.
 */
public final class C3dReader {
    private static final int BLOCK_BYTES = 512;
    private static final int MAX_PARAMETER_BLOCKS = 255;
    private static final int MAX_UINT16 = 0xffff;
    private static final int MAX_HEADER_EVENTS = 18;

    // These constants are byte offsets in the header.
    private static final int POINTS = 2;
    private static final int ANALOG_VALUES = 4;
    private static final int FIRST_FRAME = 6;
    private static final int LAST_FRAME = 8;
    private static final int SCALE = 12;
    private static final int DATA_BLOCK = 16;
    private static final int SAMPLES_PER_FRAME = 18;
    private static final int FRAME_RATE = 20;
    private static final int EVENT_COUNT = 300;
    private static final int EVENT_TIMES = 304;
    private static final int EVENT_LABELS = 396;

    private final InputFile file;
    private final RecordingBuilder contents;
    private final ProcessorType processor;
    private final ByteBuffer header;
    private final ParameterSection parameters;

    private C3dReader(InputFile file) {
        this.file = file;
        contents = new RecordingBuilder(file);
        long start = ((file.bytes(0, 1)[0] & 0xff) - 1L) * BLOCK_BYTES;
        if (start < BLOCK_BYTES || start + 4 > file.size()) {
            throw file.error("it is cut off before its parameters, or is not C3D. Copy or export it again.");
        }
        processor = ProcessorType.of(file.bytes(start + 3, 1)[0])
                .orElseThrow(() -> file.error("it names no processor that C3D knows. Copy or export it again."));
        header = ByteBuffer.wrap(file.bytes(0, BLOCK_BYTES)).order(processor.order());
        // Some writers miscount the section's blocks, so the section is assumed to extend to the data.
        long availableBytes = dataStart() > start + 4 ? dataStart() - start : Long.MAX_VALUE;
        byte[] section = file.bytes(start + 4, (int) Math.min(availableBytes, MAX_PARAMETER_BLOCKS * BLOCK_BYTES) - 4);
        parameters = new ParameterSection(file, ByteBuffer.wrap(section).order(processor.order()), processor);
    }

    public static Recording read(InputFile file) {
        return new C3dReader(file).read();
    }

    private Recording read() {
        int perFrame = header.getChar(SAMPLES_PER_FRAME);
        double used = parameters.number("ANALOG:USED", header.getChar(ANALOG_VALUES) / (double) Math.max(1, perFrame));
        if (perFrame == 0 || used == 0) {
            throw file.error("it has no analog channels, and Brace does not read marker positions. "
                    + "Export it with the force plates.");
        }
        int count = contents.checkChannelCount(ParameterSection.unsigned(used));
        if (((count * perFrame) & MAX_UINT16) != header.getChar(ANALOG_VALUES)) {
            throw file.error("its header and its parameters claim different numbers of channels. Export it again.");
        }
        double frameHz = headerFloat(FRAME_RATE);
        double rateHz = contents.checkRateHz((float) (frameHz * perFrame));
        boolean floats = headerFloat(SCALE) < 0;
        int width = floats ? Float.BYTES : Short.BYTES;
        long pointBytes = 4L * width * header.getChar(POINTS);
        long frameBytes = pointBytes + (long) width * count * perFrame;
        long samples = frameCount(frameBytes) * perFrame;
        long first = dataStart() + pointBytes;
        AnalogChannels analogs = new AnalogChannels(parameters, count, contents);
        NumberEncoding integers = analogs.unsigned() ? NumberEncoding.UINT16 : NumberEncoding.INT16;
        Supplier<SampleCursor> cursors = () -> {
            FileReadBuffer window = new FileReadBuffer(file, FileReadBuffer.CAPACITY, processor.order());
            return new IndexedSampleCursor(samples, count, (index, values) -> {
                long position = first + index / perFrame * frameBytes + index % perFrame * count * width;
                ByteBuffer bytes = window.at(position, count * width);
                for (int i = 0; i < count; i++) {
                    values[i] = floats ? processor.readFloat(bytes) : integers.read(bytes);
                }
                analogs.calibrate(values);
                return index / rateHz;
            });
        };
        contents.addStream(
                new StreamSpec(contents.fileStem(), "", rateHz, contents.withUniqueLabels(analogs.channels())),
                cursors);
        for (int c = 0; c < count; c++) {
            if (Labels.words(analogs.channels().get(c).label()).matches(".*\\btrig(ger)?\\b.*")) {
                AnalogTrigger.addMarkers(cursors, c, contents);
            }
        }
        addEventMarkers(Math.max(0, frameNumber("TRIAL:ACTUAL_START_FIELD", FIRST_FRAME) - 1) / frameHz);
        return contents.build(file);
    }

    private long dataStart() {
        return (header.getChar(DATA_BLOCK) - 1L) * BLOCK_BYTES;
    }

    private long frameCount(long frameBytes) {
        long stored = (file.size() - dataStart()) / frameBytes;
        double declared = parameters.number(
                "POINT:LONG_FRAMES",
                frameNumber("TRIAL:ACTUAL_END_FIELD", LAST_FRAME)
                        - frameNumber("TRIAL:ACTUAL_START_FIELD", FIRST_FRAME)
                        + 1);
        if (dataStart() < BLOCK_BYTES || stored < 1 || !(declared >= 1)) {
            throw file.error("it holds no whole frame of the " + frameBytes
                    + " bytes that its header claims. Copy or export it again.");
        }
        if (declared > (double) stored) {
            contents.warn("the header promises " + (long) declared + " frames and the file holds " + stored
                    + "; those were read.");
            return stored;
        }
        // The last block is padded, so only a surplus of a block or more shows that the header's 16-bit count
        // overflowed.
        if ((stored - declared) * frameBytes >= BLOCK_BYTES && header.getChar(LAST_FRAME) == MAX_UINT16) {
            contents.warn("it is longer than its header can count, so up to 512 bytes of padding may end the signal.");
            return stored;
        }
        return (long) declared;
    }

    /** The header's frame numbers have 16 bits, so long trials repeat them in a parameter of two words. */
    private double frameNumber(String name, int inHeader) {
        double[] words = parameters.numbers(name);
        return words.length == 2
                ? ParameterSection.unsigned(words[0]) + 0x10000 * ParameterSection.unsigned(words[1])
                : header.getChar(inHeader);
    }

    /** Events are timed from frame 1, which a cropped trial no longer contains. */
    private void addEventMarkers(double zeroS) {
        double[] times = parameters.numbers("EVENT:TIMES");
        List<String> labels = parameters.texts("EVENT:LABELS");
        List<String> contexts = parameters.texts("EVENT:CONTEXTS");
        double count = Math.min(parameters.number("EVENT:USED", times.length), times.length >> 1);
        for (int i = 0; i < count; i++) {
            String context = ParameterSection.textAt(contexts, i);
            String side = context.equalsIgnoreCase("General") ? "" : context + " ";
            addMarker(
                    60 * times[2 * i] + times[2 * i + 1] - zeroS,
                    FileText.trim(side + ParameterSection.textAt(labels, i)));
        }
        for (int i = 0; i < Math.min(header.getChar(EVENT_COUNT), MAX_HEADER_EVENTS); i++) {
            addMarker(
                    headerFloat(EVENT_TIMES + 4 * i) - zeroS,
                    ParameterSection.readText(header.position(EVENT_LABELS + 4 * i), 4));
        }
    }

    private void addMarker(double timeS, String label) {
        if (Double.isFinite(timeS)) {
            contents.addMarker(timeS, label.isEmpty() ? "event" : label);
        } else {
            contents.warn("events without a valid time were left out.");
        }
    }

    private double headerFloat(int inHeader) {
        return processor.readFloat(header.position(inHeader));
    }
}
