package dev.brace.app.daemon.state;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Notices when this computer does not run Brace on time. The sender thread asks to run every 10 ms, so a much longer
 * gap between its turns is the computer's doing and no device's.
 */
public final class StallMeter {
    private static final long STALL_NS = 80_000_000;

    /** The samples that queued up during a stall are late for a while after it. */
    private static final long AFTERMATH_NS = 2_000_000_000L;

    private final Queue<Stall> unreported = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Stall latest;
    private boolean running;
    private long lastTurnNs;

    public record Stall(long fromNs, long toNs) {}

    /** Notes a turn. Only one thread may call this, and it allocates only after a stall. */
    public void turn(long nowNs) {
        if (running && nowNs - lastTurnNs > STALL_NS) {
            Stall stall = new Stall(lastTurnNs, nowNs);
            latest = stall;
            unreported.add(stall);
        }
        running = true;
        lastTurnNs = nowNs;
    }

    /** Returns whether there was a stall just now. Any thread may call this. */
    public boolean isOverloaded(long nowNs) {
        Stall stall = latest;
        return stall != null && nowNs - stall.toNs < AFTERMATH_NS;
    }

    /** Passes on each stall once. */
    public void drain(Consumer<Stall> consumer) {
        while (!unreported.isEmpty()) {
            consumer.accept(unreported.remove());
        }
    }
}
