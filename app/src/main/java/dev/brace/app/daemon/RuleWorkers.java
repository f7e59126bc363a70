package dev.brace.app.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Threads for the rules' slow work, which the detector thread sets going without waiting or allocating. */
final class RuleWorkers implements AutoCloseable {
    private final Consumer<Throwable> onFailure;
    private final List<Thread> threads = new ArrayList<>();

    RuleWorkers(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
    }

    /** Gives what asks for the work. It runs once more after the last asking, however many came meanwhile. */
    Runnable add(Runnable work) {
        AtomicBoolean asked = new AtomicBoolean();
        Thread thread = new Thread(
                () -> {
                    while (!Thread.currentThread().isInterrupted()) {
                        if (asked.getAndSet(false)) {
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
            asked.set(true);
            LockSupport.unpark(thread);
        };
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
    }
}
