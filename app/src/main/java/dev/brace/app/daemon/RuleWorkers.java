package dev.brace.app.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Runs the rules' slow work on other threads. The detector thread triggers the work without waiting or allocating. */
final class RuleWorkers implements AutoCloseable {
    private final Consumer<Throwable> onFailure;
    private final List<Thread> threads = new ArrayList<>();

    RuleWorkers(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
    }

    /**
     * Returns a trigger for the work. The work runs once more after the last trigger, however many came while it ran.
     */
    Runnable add(Runnable work) {
        AtomicBoolean requested = new AtomicBoolean();
        Thread thread = new Thread(
                () -> {
                    while (!Thread.currentThread().isInterrupted()) {
                        if (requested.getAndSet(false)) {
                            work.run();
                        } else {
                            LockSupport.park();
                        }
                    }
                },
                "brace-rule");
        thread.setUncaughtExceptionHandler((failed, cause) -> onFailure.accept(cause));
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
        return () -> {
            requested.set(true);
            LockSupport.unpark(thread);
        };
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
    }
}
