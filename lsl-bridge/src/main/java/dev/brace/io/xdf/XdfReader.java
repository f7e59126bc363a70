package dev.brace.io.xdf;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.file.Contents;
import dev.brace.io.file.InputFile;
import dev.brace.io.file.Text;
import dev.brace.io.lsl.StreamInfo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads XDF onto the recorder's clock. Every whole chunk is read, whatever came before or after it. */
public final class XdfReader {
    private static final int MAX_STREAMS = 1024;

    private final InputFile file;
    private final Contents contents;
    private final ChunkInput in;
    private final Map<Integer, StoredStream> streams = new LinkedHashMap<>();
    private final Set<Integer> finished = new HashSet<>();
    private boolean keepStamps;

    private XdfReader(InputFile file) {
        this.file = file;
        this.contents = new Contents(file);
        this.in = new ChunkInput(file);
    }

    public static Recording read(InputFile file) {
        XdfReader reader = new XdfReader(file);
        reader.scan();
        return reader.recording();
    }

    private void scan() {
        long position = Xdf.MAGIC.length();
        while (position < file.size()) {
            try {
                readChunk(position);
                position = in.end();
            } catch (ChunkInput.Damaged e) {
                long next = in.afterBoundary(position);
                contents.warn(
                        next == file.size()
                                ? "it is cut off or damaged from byte " + position + "; every chunk before was read."
                                : "bytes " + position + " to " + next + " are damaged, and were skipped.");
                position = next;
            }
        }
    }

    private void readChunk(long position) {
        switch (in.enter(position)) {
            // Brace's own files keep their stamps, so that the detector sees offline what it saw live.
            case Xdf.FILE_HEADER -> keepStamps = in.text(in.remaining()).contains("<writer>" + Xdf.WRITER);
            case Xdf.STREAM_HEADER -> {
                int id = in.take(Integer.BYTES).getInt();
                if (streams.size() == MAX_STREAMS) {
                    throw file.problem("it holds more than " + MAX_STREAMS + " streams. Export fewer.");
                }
                streams.putIfAbsent(id, new StoredStream(header(in.text(in.remaining())), keepStamps));
            }
            case Xdf.SAMPLES -> stream().index(in, position);
            case Xdf.CLOCK_OFFSET -> stream().offsets.add(in.finite(), in.finite());
            case Xdf.STREAM_FOOTER -> finished.add(in.take(Integer.BYTES).getInt());
            default -> {
                // Boundaries carry nothing, and the format lets later versions add chunks.
            }
        }
    }

    private StreamInfo header(String xml) {
        StreamInfo info;
        try {
            info = StreamInfo.fromXml(Text.trim(xml));
        } catch (BadInputException e) {
            throw file.problem("a stream's header is damaged. " + e.getMessage());
        }
        if (info.spec().rateHz() > 0) {
            contents.rateHz(info.spec().rateHz());
        }
        return info;
    }

    private StoredStream stream() {
        StoredStream stream = streams.get(in.take(Integer.BYTES).getInt());
        if (stream == null) {
            throw new ChunkInput.Damaged();
        }
        return stream;
    }

    private Recording recording() {
        double zeroS = Stream.of(false, true)
                .flatMap(markers -> streams.values().stream()
                        .filter(stream -> !stream.isEmpty() && stream.holdsMarkers == markers)
                        .map(StoredStream::firstS)
                        .min(Double::compare)
                        .stream())
                .findFirst()
                .orElseThrow(() -> file.problem("it holds no samples: it is cut, or nothing was recorded. "
                        + "Copy it again, or check that the streams were sending."));
        if (!finished.containsAll(streams.keySet())) {
            contents.warn("it has no footer, so the recorder did not close it; every whole chunk was read.");
        }
        List<Integer> ids = new ArrayList<>();
        Supplier<SampleCursor> turns = null;
        for (Map.Entry<Integer, StoredStream> entry : streams.entrySet()) {
            StoredStream stream = entry.getValue();
            if (stream.isEmpty()) {
                contents.warn("the stream " + Text.quote(stream.header.spec().name()) + " is empty.");
            }
            if (stream.holdsMarkers) {
                stream.addMarkers(contents, zeroS);
            } else if (keepStamps && stream.header.spec().type().equals(Xdf.TURNS)) {
                turns = stream.samples(file, zeroS);
            } else {
                contents.add(stream.header.spec(), stream.samples(file, zeroS));
                ids.add(entry.getKey());
            }
        }
        return turns == null ? contents.recording(file) : new InTurns(contents.recording(file), ids, turns);
    }
}
