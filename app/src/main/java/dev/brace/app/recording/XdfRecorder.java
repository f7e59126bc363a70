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

/** The daemon's recording. Whatever becomes of the disk, those who write to it neither wait nor fail. */
public final class XdfRecorder implements AutoCloseable {
    /** Beyond this, a crash would cost more than the promised second. */
    private static final double SLOW_S = 1;

    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(5);

    private final RecordingFolder shelf;
    private final Consumer<String> log;
    private final WriteQueue queue;
    private final AtomicLong saved = new AtomicLong();
    private volatile XdfWriter file;
    private @Nullable XdfWriter announced;
    private boolean slow;
    private boolean failed;

    /**
     * Opens the first file.
     *
     * @throws BadInputException if it cannot be made
     */
    public XdfRecorder(RecordingFolder shelf, Consumer<String> log, MeterRegistry metrics) {
        this.shelf = shelf;
        this.log = log;
        file = shelf.next();
        queue = new WriteQueue(() -> file.flush());
        FunctionCounter.builder("brace.recording.samples", saved, AtomicLong::get)
                .register(metrics);
        FunctionCounter.builder("brace.recording.dropped", queue, WriteQueue::dropped)
                .register(metrics);
        Gauge.builder("brace.recording.behind.seconds", queue::behindS).register(metrics);
        Gauge.builder("brace.recording.ok", () -> queue.isWorking() && queue.behindS() <= SLOW_S ? 1 : 0)
                .register(metrics);
    }

    /** The one being written. */
    public Path file() {
        return file.path();
    }

    /** False once a write has failed, and after the close. */
    public boolean isWorking() {
        return queue.isWorking();
    }

    /** It appears in a file with its first sample. */
    public RecordedStream lane(StreamInfo stream) {
        return new Strip(stream);
    }

    /** Closes the file, and puts all that is written from now on in a new one. */
    public void nextFile() {
        queue.add(() -> {
            file.close();
            file = shelf.next();
        });
    }

    /** Logs what has changed since the last call. For the thread that closes it. */
    public void report() {
        if (file != announced) {
            announced = file;
            log.accept("recording to " + announced.path());
        }
        if (!failed && queue.failure().isPresent()) {
            failed = true;
            log.accept("warning: the recording has stopped, and alerts go on. "
                    + queue.failure().get().getMessage());
        }
        double behindS = queue.behindS();
        if (!failed && (slow ? behindS < SLOW_S / 2 : behindS > SLOW_S)) {
            slow = !slow;
            log.accept(
                    slow
                            ? "warning: the disk is too slow, and the recording waits in memory. Alerts go on."
                            : "the disk has caught up; " + queue.dropped() + " samples are missing from the recording");
        }
    }

    /** Gives up on a disk that hangs, since the daemon must be able to stop. */
    @Override
    public void close() {
        boolean whole = finish() && queue.dropped() == 0;
        report();
        log.accept(
                whole
                        ? "saved " + file.path()
                        : "warning: " + file.path() + " is incomplete, because the disk was full or too slow");
    }

    /** Closes and deletes the file of a daemon that could not start. */
    public void discard() {
        finish();
        try {
            Files.deleteIfExists(file.path());
        } catch (IOException e) {
            log.accept("warning: the empty recording " + file.path() + " could not be deleted");
        }
    }

    /** Whether all was written. A queue that has failed runs nothing more, so its file is let go from here. */
    private boolean finish() {
        boolean written = queue.finish(() -> file.close(), CLOSE_LIMIT);
        if (queue.failure().isPresent()) {
            try {
                file.close();
            } catch (RuntimeException sameFailure) {
                // The first failure is the one to report, and the file is closed all the same.
            }
        }
        return written;
    }

    private final class Strip implements RecordedStream {
        private final StreamInfo stream;
        private @Nullable XdfWriter trackFile;
        private XdfWriter.@Nullable Track track;

        Strip(StreamInfo stream) {
            this.stream = stream;
        }

        @Override
        public void push(double timeS, double[] values) {
            double[] kept = values.clone();
            queue.offer(Double.BYTES * kept.length, () -> {
                track().push(timeS, kept);
                saved.incrementAndGet();
            });
        }

        @Override
        public void mark(double timeS, String... texts) {
            queue.offer(WriteQueue.bytes(texts), () -> {
                track().pushMarker(timeS, texts);
                saved.incrementAndGet();
            });
        }

        @Override
        public void turn(double timeS) {
            queue.offer(0, () -> {
                if (track != null && trackFile == file) {
                    track.turn(timeS);
                }
            });
        }

        private XdfWriter.Track track() {
            if (track == null || trackFile != file) {
                trackFile = file;
                track = trackFile.add(stream);
            }
            return track;
        }
    }
}
