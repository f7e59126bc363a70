package dev.brace.app.recording;

import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Finds LSL streams as they appear, and subscribes an {@link XdfRecorder} to them. The recorder gets each source's own
 * timestamps and its clock offsets, as LabRecorder's files hold them.
 */
public final class RecordingSubscriber {
    private static final Duration RESOLVE_INTERVAL = Duration.ofMillis(250);

    private final Lsl lsl;
    private final Predicate<StreamInfo> wanted;
    private final XdfRecorder recorder;
    private final StreamAssigner assigner;
    private final Consumer<String> log;
    /** The network threads must not block, so their log lines wait here for the thread that searches. */
    private final Queue<String> logLines = new ConcurrentLinkedQueue<>();

    private final Map<String, Subscription> subscriptionByUid = new ConcurrentHashMap<>();
    private final Set<String> uidsWithLoggedFailure = ConcurrentHashMap.newKeySet();
    private final Map<String, StreamInfo> skipped = new TreeMap<>();
    private final CompletableFuture<Long> firstConnectedNs = new CompletableFuture<>();

    public RecordingSubscriber(Lsl lsl, Predicate<StreamInfo> wanted, XdfRecorder recorder, Consumer<String> log) {
        this.lsl = lsl;
        this.wanted = wanted;
        this.recorder = recorder;
        this.log = log;
        assigner = StreamAssigner.separatingDuplicates(recorder::addStreamAtOnce);
    }

    /**
     * Subscribes for the given duration, counted from the first stream's connection. If no stream connects within that
     * duration, it gives up.
     *
     * @return the streams that were found but not wanted
     */
    public List<StreamInfo> run(Duration duration, BooleanSupplier stopRequested) throws InterruptedException {
        try {
            long startNs = System.nanoTime();
            long remainingNs = duration.toNanos();
            while (remainingNs > 0
                    && !stopRequested.getAsBoolean()
                    && recorder.isWorking()
                    && !Thread.currentThread().isInterrupted()) {
                lsl.resolve(Duration.ofNanos(Math.min(remainingNs, RESOLVE_INTERVAL.toNanos())))
                        .forEach(this::subscribe);
                flushLog();
                remainingNs = duration.toNanos() - (System.nanoTime() - firstConnectedNs.getNow(startNs));
            }
        } finally {
            subscriptionByUid.values().forEach(Subscription::close);
            flushLog();
        }
        return List.copyOf(skipped.values());
    }

    private void subscribe(StreamInfo stream) {
        if (!wanted.test(stream)) {
            skipped.put(stream.name(), stream);
        } else if (!subscriptionByUid.containsKey(stream.uid())) {
            Subscription subscription = new Subscription(stream);
            subscriptionByUid.put(stream.uid(), subscription);
            subscription.inlet.complete(lsl.inlet(stream, subscription));
        }
    }

    private void flushLog() {
        while (!logLines.isEmpty()) {
            log.accept(logLines.remove());
        }
    }

    /**
     * Receives one connection's samples. It does not reconnect, because the search finds a restarted source as it finds
     * any new one.
     */
    private final class Subscription implements InletListener {
        private final CompletableFuture<Inlet> inlet = new CompletableFuture<>();
        private final StreamInfo found;
        private RecordedStream recorded = RecordedStream.NONE;
        private volatile boolean open;
        private double offsetS;

        Subscription(StreamInfo found) {
            this.found = found;
        }

        @Override
        public void connected(StreamInfo stream) {
            firstConnectedNs.complete(System.nanoTime());
            open = true;
            StreamAssigner.Assignment assignment = assigner.assign(stream, () -> open);
            recorded = assignment.recorded();
            logLines.add("recording " + stream.summary() + (assignment.continued() ? " again" : ""));
        }

        @Override
        public void sample(double timeS, double[] values) {
            recorded.push(timeS - offsetS, values);
        }

        @Override
        public void marker(double timeS, String[] texts) {
            recorded.pushMarker(timeS - offsetS, texts);
        }

        @Override
        public void clockOffset(double timeS, double newOffsetS) {
            offsetS = newOffsetS;
            recorded.noteClockOffset(timeS - newOffsetS, newOffsetS);
        }

        @Override
        public void lost(String reason) {
            close();
            if (open) {
                logLines.add("lost " + found.summary() + ": " + reason);
            } else if (uidsWithLoggedFailure.add(found.uid())) {
                logLines.add("cannot yet record " + found.summary() + ": " + reason);
            }
            open = false;
            subscriptionByUid.remove(found.uid());
        }

        void close() {
            inlet.join().close();
        }
    }
}
