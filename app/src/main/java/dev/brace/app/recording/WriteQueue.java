package dev.brace.app.recording;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Runs disk writes in order on its own thread. Callers take no lock, and never wait for the disk. */
final class WriteQueue {
    static final long MAX_BYTES = 128 << 20;
    private static final int OVERHEAD_BYTES = 128;
    private static final long FLUSH_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long IDLE_SLEEP_MS = 25;

    private final Queue<Write> writes = new ConcurrentLinkedQueue<>();
    private final AtomicLong queuedBytes = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final Runnable flush;
    private final Thread thread = new Thread(this::writeLoop, "brace-recorder");
    private volatile @Nullable RuntimeException failure;
    /** Everything that was queued before this time has been flushed. */
    private volatile long flushedUpToNs = System.nanoTime();

    private boolean finished;

    private record Write(long sizeBytes, long queuedNs, Runnable action) {}

    WriteQueue(Runnable flush) {
        this.flush = flush;
        thread.setDaemon(true);
        thread.start();
    }

    static int sizeBytes(String... texts) {
        return Character.BYTES * Arrays.stream(texts).mapToInt(String::length).sum();
    }

    /** Queues a write that later writes depend on, so it is never dropped for lack of room. */
    void add(Runnable action) {
        writes.add(new Write(0, System.nanoTime(), action));
    }

    /**
     * Queues the write of a sample of the given size. If the queue is full or a write has failed, the sample is counted
     * as dropped instead.
     */
    void offer(int sizeBytes, Runnable action) {
        long cost = (long) sizeBytes + OVERHEAD_BYTES;
        if (failure != null || queuedBytes.get() + cost > MAX_BYTES) {
            dropped.incrementAndGet();
        } else {
            queuedBytes.addAndGet(cost);
            writes.add(new Write(cost, System.nanoTime(), action));
        }
    }

    boolean isWorking() {
        return failure == null && thread.isAlive();
    }

    /** Returns the exception that a write threw, if any. Nothing is written after a failure. */
    Optional<RuntimeException> failure() {
        return Optional.ofNullable(failure);
    }

    long dropped() {
        return dropped.get();
    }

    /** Returns the seconds of data that a crash would lose now. */
    double lagS() {
        return (System.nanoTime() - flushedUpToNs) / 1e9;
    }

    /** Waits for the queued writes, and rethrows the exception of one that failed. */
    void finish() throws InterruptedException {
        add(() -> finished = true);
        thread.join();
        if (failure().isPresent()) {
            throw failure().get();
        }
    }

    /** Queues one last write, and returns whether it and all earlier writes succeeded within the timeout. */
    boolean finish(Runnable lastWrite, Duration timeout) {
        add(() -> {
            lastWrite.run();
            finished = true;
        });
        try {
            thread.join(timeout.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive() && failure == null;
    }

    private void writeLoop() {
        try {
            long flushedNs = System.nanoTime();
            while (!finished) {
                long nowNs = System.nanoTime();
                Write next = writes.peek();
                if (nowNs - flushedNs >= FLUSH_INTERVAL_NS) {
                    flush.run();
                    flushedNs = System.nanoTime();
                    flushedUpToNs = next == null ? nowNs : next.queuedNs;
                }
                if (next == null) {
                    Thread.sleep(IDLE_SLEEP_MS);
                } else {
                    writes.remove().action.run();
                    queuedBytes.addAndGet(-next.sizeBytes);
                }
            }
        } catch (RuntimeException | Error e) {
            failure = e instanceof RuntimeException known ? known : new IllegalStateException(e.toString(), e);
            dropped.addAndGet(
                    writes.stream().filter(write -> write.sizeBytes > 0).count());
            writes.clear();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
