package dev.brace.app.recording;

import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.StreamInfo;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Records streams to an XDF file. Callers that write to it never block and never fail, whatever happens to the disk.
 */
public final class XdfRecorder implements AutoCloseable {
    /** If writing lags by more than this, a crash would lose more than the one second that the manual promises. */
    private static final double MAX_LAG_S = 1;

    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

    private final RecordingFolder folder;
    private final Consumer<String> log;
    private final WriteQueue queue;
    private final AtomicLong savedSamples = new AtomicLong();
    private volatile XdfWriter file;
    private @Nullable XdfWriter lastLoggedFile;
    private boolean slowLogged;
    private boolean failureLogged;

    /**
     * Opens the first file.
     *
     * @throws BadInputException if the file cannot be created
     */
    public XdfRecorder(RecordingFolder folder, Consumer<String> log) {
        this.folder = folder;
        this.log = log;
        file = folder.createFile();
        queue = new WriteQueue(() -> file.flush());
    }

    public void registerMetrics(MeterRegistry metrics) {
        FunctionCounter.builder("brace.recording.samples", savedSamples, AtomicLong::get)
                .register(metrics);
        FunctionCounter.builder("brace.recording.dropped", queue, WriteQueue::dropped)
                .register(metrics);
        Gauge.builder("brace.recording.behind.seconds", queue::lagS).register(metrics);
        Gauge.builder("brace.recording.ok", () -> queue.isWorking() && queue.lagS() <= MAX_LAG_S ? 1 : 0)
                .register(metrics);
    }

    /** Returns the file that is being written. */
    public Path file() {
        return file.path();
    }

    /** Returns false once a write has failed or the recorder is closed. */
    public boolean isWorking() {
        return queue.isWorking();
    }

    /** Adds a stream. It appears in a file only when its first sample is written. */
    public RecordedStream addStream(StreamInfo stream) {
        return new QueuedStream(stream);
    }

    /** Adds a stream that appears in the current file even if it never has a sample. */
    RecordedStream addStreamAtOnce(StreamInfo stream) {
        QueuedStream added = new QueuedStream(stream);
        queue.add(added::writer);
        return added;
    }

    /** Closes the current file, and writes all later samples to a new one. */
    public void startNewFile() {
        queue.add(() -> {
            file.close();
            file = folder.createFile();
        });
    }

    /** Logs what has changed since the last call. Call it on the thread that closes the recorder. */
    public void logChanges() {
        if (file != lastLoggedFile) {
            lastLoggedFile = file;
            log.accept("recording to " + lastLoggedFile.path());
        }
        if (!failureLogged && queue.failure().isPresent()) {
            failureLogged = true;
            log.accept("warning: the recording has stopped, and alerts go on. "
                    + queue.failure().get().getMessage());
        }
        double lagS = queue.lagS();
        if (!failureLogged && (slowLogged ? lagS < MAX_LAG_S / 2 : lagS > MAX_LAG_S)) {
            slowLogged = !slowLogged;
            log.accept(
                    slowLogged
                            ? "warning: the disk is too slow or this computer is overloaded, and the recording waits in memory. Alerts go on."
                            : "the disk has caught up; " + queue.dropped() + " samples are missing from the recording");
        }
    }

    /** Finishes the file. It gives up on a disk that hangs, because the daemon must be able to stop. */
    @Override
    public void close() {
        boolean complete = finishWriting() && queue.dropped() == 0;
        logChanges();
        log.accept(
                complete
                        ? "saved " + file.path()
                        : "warning: " + file.path() + " is incomplete, because the disk was full or too slow");
    }

    /**
     * Waits for every write, however slow the disk is, and throws the exception of one that failed. The file stays
     * open, for the caller that created it to close.
     */
    public void finish() throws InterruptedException {
        queue.finish();
    }

    /** Returns the number of samples lost because the disk could not keep up. */
    public long dropped() {
        return queue.dropped();
    }

    /** Closes and deletes the file of a daemon that could not start. */
    public void discard() {
        finishWriting();
        try {
            Files.deleteIfExists(file.path());
        } catch (IOException e) {
            log.accept("warning: the empty recording " + file.path() + " could not be deleted");
        }
    }

    /**
     * Finishes writing, and returns whether everything was written. A failed queue runs no more writes, so in that case
     * this thread closes the file.
     */
    private boolean finishWriting() {
        boolean written = queue.finish(() -> file.close(), CLOSE_TIMEOUT);
        if (queue.failure().isPresent()) {
            try {
                file.close();
            } catch (RuntimeException sameFailure) {
                // Only the first failure is reported, and the file is closed despite this one.
            }
        }
        return written;
    }

    private final class QueuedStream implements RecordedStream {
        private final StreamInfo stream;
        private @Nullable XdfWriter writerFile;
        private XdfWriter.@Nullable StreamWriter writer;

        QueuedStream(StreamInfo stream) {
            this.stream = stream;
        }

        @Override
        public void push(double timeS, double[] values) {
            double[] copy = values.clone();
            queue.offer(Double.BYTES * copy.length, () -> {
                writer().push(timeS, copy);
                savedSamples.incrementAndGet();
            });
        }

        @Override
        public void pushMarker(double timeS, String... texts) {
            queue.offer(WriteQueue.sizeBytes(texts), () -> {
                writer().pushMarker(timeS, texts);
                savedSamples.incrementAndGet();
            });
        }

        @Override
        public void noteClockOffset(double sourceTimeS, double offsetS) {
            queue.add(() -> writer().clockOffset(sourceTimeS, offsetS));
        }

        @Override
        public void noteProcessedUpTo(double timeS) {
            queue.offer(0, () -> {
                if (writer != null && writerFile == file) {
                    writer.recordReadPosition(timeS);
                }
            });
        }

        private XdfWriter.StreamWriter writer() {
            if (writer == null || writerFile != file) {
                writerFile = file;
                writer = writerFile.addStream(stream);
            }
            return writer;
        }
    }
}
