package dev.brace.app.server;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link DisarmFile} up to date on its own thread, so that a slow disk delays no command. */
final class DisarmKeeper implements AutoCloseable {
    private final DisarmFile file;
    private final Consumer<String> log;
    private final BackgroundWorker worker;

    /** This holds the newest state that is not stored yet, so at most one task waits and none is dropped. */
    private final AtomicReference<@Nullable Boolean> unstored = new AtomicReference<>();

    DisarmKeeper(DisarmFile file, Consumer<String> log, MeterRegistry metrics) {
        this.file = file;
        this.log = log;
        worker = new BackgroundWorker("disarm_file", metrics);
    }

    void keep(boolean disarmed) {
        if (unstored.getAndSet(disarmed) == null) {
            worker.run(this::store);
        }
    }

    @Override
    public void close() {
        worker.close();
    }

    private void store() {
        try {
            file.store(Objects.requireNonNull(unstored.getAndSet(null)));
        } catch (IOException e) {
            log.accept("WARNING: cannot update --disarm-file " + e.getMessage()
                    + ", so a restart may not keep this state. Check its folder and the disk.");
        }
    }
}
