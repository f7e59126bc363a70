package dev.brace.io.format.c3d;

import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.IndexedSampleCursor;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import dev.brace.io.format.file.RecordingBuilder;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * Reads a C3D file's analog channels as one stream, and its events as markers. Each frame holds four numbers for every
 * point, which are skipped, and then one or more analog samples.
 */
public final class C3dReader {
    private static final int BLOCK = 512;
    private static final int MAX_PARAMETER_BLOCKS = 255;
    private static final int LARGEST_WORD = 0xffff;
    private static final int MAX_HEADER_EVENTS = 18;

    // Positions in the header, in bytes.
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
        long start = ((file.bytes(0, 1)[0] & 0xff) - 1L) * BLOCK;
        if (start < BLOCK || start + 4 > file.size()) {
            throw file.problem("it is cut off before its parameters, or is not C3D. Copy or export it again.");
        }
        processor = ProcessorType.of(file.bytes(start + 3, 1)[0])
                .orElseThrow(() -> file.problem("it names no processor that C3D knows. Copy or export it again."));
        header = ByteBuffer.wrap(file.bytes(0, BLOCK)).order(processor.order());
        // Writers miscount the section's blocks, so it is taken to reach as far as the data.
        long room = dataStart() > start + 4 ? dataStart() - start : Long.MAX_VALUE;
        byte[] section = file.bytes(start + 4, (int) Math.min(room, MAX_PARAMETER_BLOCKS * BLOCK) - 4);
        parameters = new ParameterSection(file, ByteBuffer.wrap(section).order(processor.order()), processor);
    }

    public static Recording read(InputFile file) {
        return new C3dReader(file).read();
    }

    private Recording read() {
        int perFrame = header.getChar(SAMPLES_PER_FRAME);
        double used = parameters.number("ANALOG:USED", header.getChar(ANALOG_VALUES) / (double) Math.max(1, perFrame));
        if (perFrame == 0 || used == 0) {
            throw file.problem("it has no analog channels, and Brace does not read marker positions. "
                    + "Export it with the force plates.");
        }
        int count = contents.channelCount(ParameterSection.unsigned(used));
        if (((count * perFrame) & LARGEST_WORD) != header.getChar(ANALOG_VALUES)) {
            throw file.problem("its header and its parameters claim different numbers of channels. Export it again.");
        }
        double frameHz = real(FRAME_RATE);
        double rateHz = contents.rateHz((float) (frameHz * perFrame));
        boolean floats = real(SCALE) < 0;
        int width = floats ? Float.BYTES : Short.BYTES;
        long pointBytes = 4L * width * header.getChar(POINTS);
        long frameBytes = pointBytes + (long) width * count * perFrame;
        long samples = frames(frameBytes) * perFrame;
        long first = dataStart() + pointBytes;
        AnalogChannels analogs = new AnalogChannels(parameters, count, contents);
        NumberEncoding integers = analogs.unsigned() ? NumberEncoding.UINT16 : NumberEncoding.INT16;
        contents.add(new StreamSpec(contents.stem(), "", rateHz, contents.distinct(analogs.channels())), () -> {
            FileReadBuffer window = new FileReadBuffer(file, FileReadBuffer.CAPACITY, processor.order());
            return new IndexedSampleCursor(samples, count, (index, values) -> {
                long position = first + index / perFrame * frameBytes + index % perFrame * count * width;
                ByteBuffer bytes = window.at(position, count * width);
                for (int i = 0; i < count; i++) {
                    values[i] = floats ? processor.real(bytes) : integers.read(bytes);
                }
                analogs.calibrate(values);
                return index / rateHz;
            });
        });
        markEvents(Math.max(0, frame("TRIAL:ACTUAL_START_FIELD", FIRST_FRAME) - 1) / frameHz);
        return contents.recording(file);
    }

    private long dataStart() {
        return (header.getChar(DATA_BLOCK) - 1L) * BLOCK;
    }

    private long frames(long frameBytes) {
        long held = (file.size() - dataStart()) / frameBytes;
        double promised = parameters.number(
                "POINT:LONG_FRAMES",
                frame("TRIAL:ACTUAL_END_FIELD", LAST_FRAME) - frame("TRIAL:ACTUAL_START_FIELD", FIRST_FRAME) + 1);
        if (dataStart() < BLOCK || held < 1 || !(promised >= 1)) {
            throw file.problem("it holds no whole frame of the " + frameBytes
                    + " bytes that its header claims. Copy or export it again.");
        }
        if (promised > (double) held) {
            contents.warn("the header promises " + (long) promised + " frames and the file holds " + held
                    + "; those were read.");
            return held;
        }
        // The last block is padded, so only more than a block shows that the header's count ran out.
        if ((held - promised) * frameBytes >= BLOCK && header.getChar(LAST_FRAME) == LARGEST_WORD) {
            contents.warn("it is longer than its header can count, so up to 512 bytes of padding may end the signal.");
            return held;
        }
        return (long) promised;
    }

    /** The header's frame numbers have 16 bits, so long trials repeat them in a parameter of two words. */
    private double frame(String name, int inHeader) {
        double[] words = parameters.numbers(name);
        return words.length == 2
                ? ParameterSection.unsigned(words[0]) + 0x10000 * ParameterSection.unsigned(words[1])
                : header.getChar(inHeader);
    }

    /** Events are timed from frame 1, which a cropped trial no longer holds. */
    private void markEvents(double zeroS) {
        double[] times = parameters.numbers("EVENT:TIMES");
        List<String> labels = parameters.texts("EVENT:LABELS");
        List<String> contexts = parameters.texts("EVENT:CONTEXTS");
        double count = Math.min(parameters.number("EVENT:USED", times.length), times.length >> 1);
        for (int i = 0; i < count; i++) {
            String context = ParameterSection.at(contexts, i);
            String side = context.equalsIgnoreCase("General") ? "" : context + " ";
            mark(60 * times[2 * i] + times[2 * i + 1] - zeroS, FileText.trim(side + ParameterSection.at(labels, i)));
        }
        for (int i = 0; i < Math.min(header.getChar(EVENT_COUNT), MAX_HEADER_EVENTS); i++) {
            mark(real(EVENT_TIMES + 4 * i) - zeroS, ParameterSection.text(header.position(EVENT_LABELS + 4 * i), 4));
        }
    }

    private void mark(double timeS, String label) {
        if (Double.isFinite(timeS)) {
            contents.mark(timeS, label.isEmpty() ? "event" : label);
        } else {
            contents.warn("events without a valid time were left out.");
        }
    }

    private double real(int inHeader) {
        return processor.real(header.position(inHeader));
    }
}
