package dev.brace.app.recording;

import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Records LSL streams as they appear and disappear. The caller's thread searches for streams, the network threads only
 * queue samples, and a separate thread writes them. The file holds each source's own timestamps and its clock offsets,
 * as LabRecorder's files do.
 */
public final class StreamRecorder {
    private static final Duration RESOLVE_INTERVAL = Duration.ofMillis(250);

    private final Lsl lsl;
    private final Predicate<StreamInfo> wanted;
    private final Consumer<String> log;
    private final Map<String, RecordingConnection> connectionByUid = new ConcurrentHashMap<>();
    private final Map<String, StreamInfo> skipped = new TreeMap<>();
    private final CompletableFuture<Long> firstConnectedNs = new CompletableFuture<>();

    /** Describes one stream of the file, with its number of samples. */
    public record SavedStream(StreamInfo stream, long samples) {}

    /**
     * Holds the result of a recording.
     *
     * @param skipped the streams that were found but not wanted
     * @param dropped the number of samples lost because the disk could not keep up
     */
    public record Result(List<SavedStream> saved, List<StreamInfo> skipped, long dropped) {}

    public StreamRecorder(Lsl lsl, Predicate<StreamInfo> wanted, Consumer<String> log) {
        this.lsl = lsl;
        this.wanted = wanted;
        this.log = log;
    }

    /**
     * Records for the given duration, counted from the first stream's connection. If no stream connects within that
     * duration, it gives up.
     */
    public Result run(XdfWriter file, Duration duration, BooleanSupplier stopRequested) throws InterruptedException {
        WriteQueue queue = new WriteQueue(file::flush);
        TrackAssigner tracks = new TrackAssigner(file, log);
        try {
            long startNs = System.nanoTime();
            long remainingNs = duration.toNanos();
            while (remainingNs > 0
                    && !stopRequested.getAsBoolean()
                    && queue.isWorking()
                    && !Thread.currentThread().isInterrupted()) {
                subscribe(
                        lsl.resolve(Duration.ofNanos(Math.min(remainingNs, RESOLVE_INTERVAL.toNanos()))),
                        queue,
                        tracks);
                remainingNs = duration.toNanos() - (System.nanoTime() - firstConnectedNs.getNow(startNs));
            }
        } finally {
            connectionByUid.values().forEach(RecordingConnection::close);
            queue.finish();
        }
        return new Result(tracks.savedStreams(), List.copyOf(skipped.values()), queue.dropped());
    }

    private void subscribe(List<StreamInfo> found, WriteQueue queue, TrackAssigner tracks) {
        for (StreamInfo stream : found) {
            if (!wanted.test(stream)) {
                skipped.put(stream.name(), stream);
            } else if (!connectionByUid.containsKey(stream.uid())) {
                RecordingConnection connection = new RecordingConnection(stream, queue, tracks);
                connectionByUid.put(stream.uid(), connection);
                connection.inlet.complete(lsl.inlet(stream, connection));
            }
        }
    }

    /**
     * Receives one connection's samples. It does not reconnect, because the search finds a restarted source as it finds
     * any new one.
     */
    private final class RecordingConnection implements InletListener {
        private final CompletableFuture<Inlet> inlet = new CompletableFuture<>();
        private final StreamInfo found;
        private final WriteQueue queue;
        private final TrackAssigner tracks;
        private double offsetS;

        RecordingConnection(StreamInfo found, WriteQueue queue, TrackAssigner tracks) {
            this.found = found;
            this.queue = queue;
            this.tracks = tracks;
        }

        @Override
        public void connected(StreamInfo stream) {
            firstConnectedNs.complete(System.nanoTime());
            queue.add(() -> tracks.onConnected(found.uid(), stream));
        }

        @Override
        public void sample(double timeS, double[] values) {
            double sourceTimeS = timeS - offsetS;
            double[] copy = values.clone();
            queue.offer(
                    Double.BYTES * copy.length,
                    () -> tracks.trackForNextSample(found.uid()).push(sourceTimeS, copy));
        }

        @Override
        public void marker(double timeS, String[] texts) {
            double sourceTimeS = timeS - offsetS;
            queue.offer(
                    WriteQueue.sizeBytes(texts),
                    () -> tracks.trackForNextSample(found.uid()).pushMarker(sourceTimeS, texts));
        }

        @Override
        public void clockOffset(double timeS, double newOffsetS) {
            offsetS = newOffsetS;
            queue.add(() -> tracks.trackOf(found.uid()).clockOffset(timeS - newOffsetS, newOffsetS));
        }

        @Override
        public void lost(String reason) {
            close();
            queue.add(() -> tracks.onLost(found, reason));
            connectionByUid.remove(found.uid());
        }

        void close() {
            inlet.join().close();
        }
    }
}
