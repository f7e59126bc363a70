package dev.brace.app.console;

import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.Marker;
import dev.brace.io.device.TriggerDecoder;
import dev.brace.io.lsl.StreamInfo;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Keeps a sink attached to each of a changing set of live streams. Use it only on the daemon's own thread. */
final class StreamCopies {
    private final Map<LiveStream, RecordedStream> sinkByStream = new LinkedHashMap<>();
    private final Function<LiveStream, RecordedStream> newSink;

    StreamCopies(Function<LiveStream, RecordedStream> newSink) {
        this.newSink = newSink;
    }

    /** Returns a sink that passes on a stream's markers, or the markers in its trigger channels. */
    static RecordedStream markerSink(StreamInfo stream, Consumer<Marker> onMarker) {
        return stream.isMarkers()
                ? RecordedStream.forMarkers((timeS, texts) -> onMarker.accept(new Marker(
                        timeS,
                        TriggerDecoder.eventName(Arrays.stream(texts)
                                .filter(text -> !text.isBlank())
                                .collect(Collectors.joining(","))))))
                : new TriggerDecoder(stream.spec(), onMarker)::push;
    }

    /** Starts copying the given streams, and stops copying all others. */
    void update(List<LiveStream> streams) {
        sinkByStream.entrySet().removeIf(entry -> {
            boolean gone = !streams.contains(entry.getKey());
            if (gone) {
                entry.getKey().stopCopying(entry.getValue());
            }
            return gone;
        });
        for (LiveStream stream : streams) {
            if (!sinkByStream.containsKey(stream)) {
                RecordedStream sink = newSink.apply(stream);
                sinkByStream.put(stream, sink);
                stream.copyTo(sink);
            }
        }
    }

    void forEach(BiConsumer<LiveStream, RecordedStream> action) {
        sinkByStream.forEach(action);
    }
}
