package dev.brace.app.recorder;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Runs writes in order on a thread of its own, so that those who ask for them never wait for the disk. */
final class WriteQueue {
    static final long MAX_BYTES = 128 << 20;
    private static final int OVERHEAD_BYTES = 128;
    private static final long FLUSH_EVERY_NS = TimeUnit.MILLISECONDS.toNanos(250);

    private final BlockingQueue<Write> writes = new LinkedBlockingQueue<>();
    private final AtomicLong queuedBytes = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final Runnable flush;
    private final Thread thread = new Thread(this::work, "recorder");
    private volatile @Nullable RuntimeException failure;
    private boolean finished;

    private record Write(long bytes, Runnable action) {}

    WriteQueue(Runnable flush) {
        this.flush = flush;
        thread.setDaemon(true);
        thread.start();
    }

    /** Queues a write that the later ones depend on. */
    void add(Runnable action) {
        writes.add(new Write(0, action));
    }

    /** Queues a sample of this size, or counts it as dropped when too much is waiting. */
    void offer(int bytes, Runnable action) {
        long cost = (long) bytes + OVERHEAD_BYTES;
        if (queuedBytes.get() + cost > MAX_BYTES) {
            dropped.incrementAndGet();
        } else {
            queuedBytes.addAndGet(cost);
            writes.add(new Write(cost, action));
        }
    }

    boolean isWorking() {
        return thread.isAlive();
    }

    long dropped() {
        return dropped.get();
    }

    /** Waits for what is queued, and throws what a write threw. */
    void finish() throws InterruptedException {
        add(() -> finished = true);
        thread.join();
        RuntimeException thrown = failure;
        if (thrown != null) {
            throw thrown;
        }
    }

    private void work() {
        try {
            long flushedNs = System.nanoTime();
            while (!finished) {
                Write write = writes.poll(FLUSH_EVERY_NS, TimeUnit.NANOSECONDS);
                if (write != null) {
                    write.action.run();
                    queuedBytes.addAndGet(-write.bytes);
                }
                if (System.nanoTime() - flushedNs >= FLUSH_EVERY_NS) {
                    flush.run();
                    flushedNs = System.nanoTime();
                }
            }
        } catch (RuntimeException e) {
            failure = e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
