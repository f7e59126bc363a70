package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import dev.brace.io.lsl.StreamInfo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads an XDF file, with timestamps corrected to the recorder's clock. Every complete chunk is read, even if others
 * are damaged.
 */
public final class XdfReader {
    private static final int MAX_STREAMS = 1024;
    private static final double RATE_TOLERANCE = 0.01;

    private final InputFile file;
    private final RecordingBuilder contents;
    private final XdfChunkReader in;
    private final Map<Integer, XdfStreamIndex> streams = new LinkedHashMap<>();
    private final Set<Integer> idsWithFooter = new HashSet<>();
    private boolean keepTimestamps;

    private XdfReader(InputFile file) {
        this.file = file;
        this.contents = new RecordingBuilder(file);
        this.in = new XdfChunkReader(file);
    }

    /**
     * The predicate says whose rate may be taken from their timestamps, because some devices have a rule of their own.
     */
    public static Recording read(InputFile file, Predicate<StreamSpec> mayMeasureRate) {
        XdfReader reader = new XdfReader(file);
        reader.scan();
        return reader.buildRecording(mayMeasureRate);
    }

    private void scan() {
        long position = XdfFormat.MAGIC.length();
        while (position < file.size()) {
            try {
                readChunk(position);
                position = in.end();
            } catch (XdfChunkReader.DamagedChunkException e) {
                long next = in.positionAfterNextBoundary(position);
                contents.warn(
                        next == file.size()
                                ? "it is cut off or damaged from byte " + position + "; every chunk before was read."
                                : "bytes " + position + " to " + next + " are damaged, and were skipped.");
                position = next;
            }
        }
    }

    private void readChunk(long position) {
        switch (in.openChunk(position)) {
            // Brace's own files are not dejittered, so that the detector sees offline what it saw live.
            case XdfFormat.FILE_HEADER ->
                keepTimestamps = in.readText(in.remaining()).contains("<writer>" + XdfFormat.WRITER_PREFIX);
            case XdfFormat.STREAM_HEADER -> {
                int id = in.take(Integer.BYTES).getInt();
                if (streams.size() == MAX_STREAMS) {
                    throw file.error("it holds more than " + MAX_STREAMS + " streams. Export fewer.");
                }
                streams.putIfAbsent(id, new XdfStreamIndex(parseHeader(in.readText(in.remaining())), keepTimestamps));
            }
            case XdfFormat.SAMPLES -> streamOfChunk().indexChunk(in, position);
            case XdfFormat.CLOCK_OFFSET -> streamOfChunk().offsets.add(in.readTime(), in.readTime());
            case XdfFormat.STREAM_FOOTER ->
                idsWithFooter.add(in.take(Integer.BYTES).getInt());
            default -> {
                // Boundaries carry nothing, and the format lets later versions add chunks.
            }
        }
    }

    private StreamInfo parseHeader(String xml) {
        StreamInfo info;
        try {
            info = StreamInfo.fromXml(FileText.trim(xml));
        } catch (BadInputException e) {
            throw file.error("a stream's header is damaged. " + e.getMessage());
        }
        if (info.spec().rateHz() > 0) {
            contents.checkRateHz(info.spec().rateHz());
        }
        return info;
    }

    private boolean holdsReadOrder(XdfStreamIndex stream) {
        return keepTimestamps && stream.header.spec().type().equals(XdfFormat.READ_ORDER_TYPE);
    }

    private XdfStreamIndex streamOfChunk() {
        XdfStreamIndex stream = streams.get(in.take(Integer.BYTES).getInt());
        if (stream == null) {
            throw new XdfChunkReader.DamagedChunkException();
        }
        return stream;
    }

    /** Filters are designed for the rate, so a sensor's timestamps overrule a nominal rate that is 0 or false. */
    private StreamSpec withTrueRate(XdfStreamIndex stream) {
        StreamSpec stated = stream.header.spec();
        double rateHz = stream.measuredHz();
        if (!(rateHz > 0)
                || Math.abs(stated.rateHz() / rateHz - 1) <= RATE_TOLERANCE
                || stated.sensors().stream().allMatch(Optional::isEmpty)) {
            return stated;
        }
        contents.warn(FileText.quote(stated.name()) + " states " + NumberText.format(stated.rateHz())
                + " Hz, but its timestamps show " + NumberText.format(rateHz)
                + " Hz, which was used. For the live stream, give that with --stream-rate.");
        return new StreamSpec(stated.name(), stated.type(), contents.checkRateHz(rateHz), stated.channels());
    }

    private Recording buildRecording(Predicate<StreamSpec> mayMeasureRate) {
        double zeroS = Stream.of(false, true)
                .flatMap(markers -> streams.values().stream()
                        .filter(stream -> !stream.isEmpty() && stream.holdsMarkers == markers)
                        .map(XdfStreamIndex::firstS)
                        .min(Double::compare)
                        .stream())
                .findFirst()
                .orElseThrow(() -> file.error("it holds no samples: it is cut, or nothing was recorded. "
                        + "Copy it again, or check that the streams were sending."));
        if (!idsWithFooter.containsAll(streams.keySet())) {
            contents.warn("it has no footer, so the recorder did not close it; every whole chunk was read.");
        }
        // A daemon's recording keeps the rates that the daemon used, so that its replay gives the same alerts.
        boolean fromDaemon = streams.values().stream().anyMatch(this::holdsReadOrder);
        List<Integer> ids = new ArrayList<>();
        Supplier<SampleCursor> readOrder = null;
        for (Map.Entry<Integer, XdfStreamIndex> entry : streams.entrySet()) {
            XdfStreamIndex stream = entry.getValue();
            if (stream.isEmpty()) {
                contents.warn(
                        "the stream " + FileText.quote(stream.header.spec().name()) + " is empty.");
            }
            if (stream.holdsMarkers) {
                stream.addMarkers(file, contents, zeroS);
            } else if (holdsReadOrder(stream)) {
                readOrder = stream.cursorSupplier(file, zeroS);
            } else {
                boolean measured = !fromDaemon && mayMeasureRate.test(stream.header.spec());
                contents.addStream(
                        measured ? withTrueRate(stream) : stream.header.spec(), stream.cursorSupplier(file, zeroS));
                ids.add(entry.getKey());
            }
        }
        return readOrder == null ? contents.build(file) : new ReadOrderRecording(contents.build(file), ids, readOrder);
    }
}
