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
 * Records streams as they come and go. The caller's thread searches, the network threads only queue, and a thread of
 * its own writes. The file holds each source's own timestamps with its clock offsets, as LabRecorder's do.
 */
public final class StreamRecorder {
    private static final Duration SEARCH = Duration.ofMillis(250);

    private final Lsl lsl;
    private final Predicate<StreamInfo> wanted;
    private final Consumer<String> log;
    private final Map<String, Tap> tapByUid = new ConcurrentHashMap<>();
    private final Map<String, StreamInfo> passedOver = new TreeMap<>();
    private final CompletableFuture<Long> firstConnectedNs = new CompletableFuture<>();

    /** One stream of the file. */
    public record Saved(StreamInfo stream, long samples) {}

    /**
     * What a run came to.
     *
     * @param passedOver the streams that were found but not wanted
     * @param dropped the samples lost because the disk could not keep up
     */
    public record Result(List<Saved> saved, List<StreamInfo> passedOver, long dropped) {}

    public StreamRecorder(Lsl lsl, Predicate<StreamInfo> wanted, Consumer<String> log) {
        this.lsl = lsl;
        this.wanted = wanted;
        this.log = log;
    }

    /** Records for the duration, counted from the first stream, and waits no longer than that for the first. */
    public Result run(XdfWriter file, Duration duration, BooleanSupplier stopRequested) throws InterruptedException {
        WriteQueue queue = new WriteQueue(file::flush);
        TrackAssigner tracks = new TrackAssigner(file, log);
        try {
            long startNs = System.nanoTime();
            long leftNs = duration.toNanos();
            while (leftNs > 0
                    && !stopRequested.getAsBoolean()
                    && queue.isWorking()
                    && !Thread.currentThread().isInterrupted()) {
                subscribe(lsl.resolve(Duration.ofNanos(Math.min(leftNs, SEARCH.toNanos()))), queue, tracks);
                leftNs = duration.toNanos() - (System.nanoTime() - firstConnectedNs.getNow(startNs));
            }
        } finally {
            tapByUid.values().forEach(Tap::close);
            queue.finish();
        }
        return new Result(tracks.saved(), List.copyOf(passedOver.values()), queue.dropped());
    }

    private void subscribe(List<StreamInfo> found, WriteQueue queue, TrackAssigner tracks) {
        for (StreamInfo stream : found) {
            if (!wanted.test(stream)) {
                passedOver.put(stream.name(), stream);
            } else if (!tapByUid.containsKey(stream.uid())) {
                Tap tap = new Tap(stream, queue, tracks);
                tapByUid.put(stream.uid(), tap);
                tap.inlet.complete(lsl.inlet(stream, tap));
            }
        }
    }

    /** One connection. It does not wait for a restart: the search finds the source again, as it does any new one. */
    private final class Tap implements InletListener {
        private final CompletableFuture<Inlet> inlet = new CompletableFuture<>();
        private final StreamInfo found;
        private final WriteQueue queue;
        private final TrackAssigner tracks;
        private double offsetS;

        Tap(StreamInfo found, WriteQueue queue, TrackAssigner tracks) {
            this.found = found;
            this.queue = queue;
            this.tracks = tracks;
        }

        @Override
        public void connected(StreamInfo stream) {
            firstConnectedNs.complete(System.nanoTime());
            queue.add(() -> tracks.begin(found.uid(), stream));
        }

        @Override
        public void sample(double timeS, double[] values) {
            double sourceTimeS = timeS - offsetS;
            double[] kept = values.clone();
            queue.offer(
                    Double.BYTES * kept.length, () -> tracks.count(found.uid()).push(sourceTimeS, kept));
        }

        @Override
        public void marker(double timeS, String[] texts) {
            double sourceTimeS = timeS - offsetS;
            queue.offer(WriteQueue.bytes(texts), () -> tracks.count(found.uid()).pushMarker(sourceTimeS, texts));
        }

        @Override
        public void clockOffset(double timeS, double newOffsetS) {
            offsetS = newOffsetS;
            queue.add(() -> tracks.of(found.uid()).clockOffset(timeS - newOffsetS, newOffsetS));
        }

        @Override
        public void lost(String reason) {
            close();
            queue.add(() -> tracks.end(found, reason));
            tapByUid.remove(found.uid());
        }

        void close() {
            inlet.join().close();
        }
    }
}
