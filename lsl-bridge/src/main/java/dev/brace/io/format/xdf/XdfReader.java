package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.RecordingBuilder;
import dev.brace.io.lsl.StreamInfo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads an XDF file, with timestamps corrected to the recorder's clock. Every complete chunk is read, even if others
 * are damaged.
 */
public final class XdfReader {
    private static final int MAX_STREAMS = 1024;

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

    public static Recording read(InputFile file) {
        XdfReader reader = new XdfReader(file);
        reader.scan();
        return reader.buildRecording();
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
            case XdfFormat.CLOCK_OFFSET -> streamOfChunk().offsets.add(in.readFiniteDouble(), in.readFiniteDouble());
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

    private XdfStreamIndex streamOfChunk() {
        XdfStreamIndex stream = streams.get(in.take(Integer.BYTES).getInt());
        if (stream == null) {
            throw new XdfChunkReader.DamagedChunkException();
        }
        return stream;
    }

    private Recording buildRecording() {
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
        List<Integer> ids = new ArrayList<>();
        Supplier<SampleCursor> readOrder = null;
        for (Map.Entry<Integer, XdfStreamIndex> entry : streams.entrySet()) {
            XdfStreamIndex stream = entry.getValue();
            if (stream.isEmpty()) {
                contents.warn(
                        "the stream " + FileText.quote(stream.header.spec().name()) + " is empty.");
            }
            if (stream.holdsMarkers) {
                stream.addMarkers(contents, zeroS);
            } else if (keepTimestamps && stream.header.spec().type().equals(XdfFormat.READ_ORDER_TYPE)) {
                readOrder = stream.cursorSupplier(file, zeroS);
            } else {
                contents.addStream(stream.header.spec(), stream.cursorSupplier(file, zeroS));
                ids.add(entry.getKey());
            }
        }
        return readOrder == null ? contents.build(file) : new ReadOrderRecording(contents.build(file), ids, readOrder);
    }
}
