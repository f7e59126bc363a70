package dev.brace.app.server;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs tasks in order on its own thread, so that the sender does not wait for them. A task that does not fit in the
 * queue is dropped and counted.
 */
final class BackgroundWorker implements AutoCloseable {
    private static final int CAPACITY = 4096;
    private static final long CLOSE_LIMIT_S = 2;

    private final ThreadPoolExecutor thread;

    BackgroundWorker(String name, MeterRegistry metrics) {
        Counter dropped = metrics.counter("brace.errands.dropped", "for", name);
        thread = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(CAPACITY),
                new DefaultThreadFactory("brace-" + name, true),
                (task, full) -> dropped.increment());
        thread.prestartCoreThread();
    }

    void run(Runnable task) {
        thread.execute(task);
    }

    /** Waits up to two seconds for the queued tasks. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(CLOSE_LIMIT_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
