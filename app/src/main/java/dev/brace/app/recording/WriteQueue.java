package dev.brace.app.recording;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Runs writes in order on a thread of its own. Those who ask for them take no lock, and never wait for the disk. */
final class WriteQueue {
    static final long MAX_BYTES = 128 << 20;
    private static final int OVERHEAD_BYTES = 128;
    private static final long FLUSH_EVERY_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long IDLE_MS = 25;

    private final Queue<Write> writes = new ConcurrentLinkedQueue<>();
    private final AtomicLong queuedBytes = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final Runnable flush;
    private final Thread thread = new Thread(this::work, "brace-recorder");
    private volatile @Nullable RuntimeException failure;
    /** All that was queued before this moment has been flushed. */
    private volatile long safeNs = System.nanoTime();

    private boolean finished;

    private record Write(long bytes, long queuedNs, Runnable action) {}

    WriteQueue(Runnable flush) {
        this.flush = flush;
        thread.setDaemon(true);
        thread.start();
    }

    static int bytes(String... texts) {
        return Character.BYTES * Arrays.stream(texts).mapToInt(String::length).sum();
    }

    /** Queues a write that the later ones depend on. */
    void add(Runnable action) {
        writes.add(new Write(0, System.nanoTime(), action));
    }

    /** Queues a sample of this size, or counts it as dropped when too much is waiting or a write has failed. */
    void offer(int bytes, Runnable action) {
        long cost = (long) bytes + OVERHEAD_BYTES;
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

    /** What a write threw. Nothing is written after it. */
    Optional<RuntimeException> failure() {
        return Optional.ofNullable(failure);
    }

    long dropped() {
        return dropped.get();
    }

    /** How much a crash would lose now. */
    double behindS() {
        return (System.nanoTime() - safeNs) / 1e9;
    }

    /** Waits for what is queued, and throws what a write threw. */
    void finish() throws InterruptedException {
        add(() -> finished = true);
        thread.join();
        if (failure().isPresent()) {
            throw failure().get();
        }
    }

    /** Whether what is queued, and then one last write, succeeded within the limit. */
    boolean finish(Runnable last, Duration limit) {
        add(() -> {
            last.run();
            finished = true;
        });
        try {
            thread.join(limit.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive() && failure == null;
    }

    private void work() {
        try {
            long flushedNs = System.nanoTime();
            while (!finished) {
                long nowNs = System.nanoTime();
                Write next = writes.peek();
                if (nowNs - flushedNs >= FLUSH_EVERY_NS) {
                    flush.run();
                    flushedNs = System.nanoTime();
                    safeNs = next == null ? nowNs : next.queuedNs;
                }
                if (next == null) {
                    Thread.sleep(IDLE_MS);
                } else {
                    writes.remove().action.run();
                    queuedBytes.addAndGet(-next.bytes);
                }
            }
        } catch (RuntimeException | Error e) {
            failure = e instanceof RuntimeException known ? known : new IllegalStateException(e.toString(), e);
            dropped.addAndGet(writes.stream().filter(write -> write.bytes > 0).count());
            writes.clear();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
