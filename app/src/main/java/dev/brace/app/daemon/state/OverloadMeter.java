package dev.brace.app.daemon.state;

import com.sun.management.OperatingSystemMXBean;
import dev.brace.app.server.Clock;
import java.lang.management.ManagementFactory;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Notices when this computer is overloaded. The sender thread asks to run every 10 ms, so a much longer gap between its
 * turns is a stall that no device caused. Fully used processors are a second sign, because they may starve a device's
 * program while Brace still runs on time.
 */
public final class OverloadMeter {
    private static final long STALL_NS = 80_000_000;

    /** The samples that queued up during a stall are late for a while after it. */
    private static final long AFTERMATH_NS = 2_000_000_000L;

    private static final double SATURATED_SHARE = 0.95;
    private static final long SAMPLING_NS = 1_000_000_000;

    private final Queue<Stall> unreported = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Stall latest;
    private volatile @Nullable Long saturatedNs;
    private long sampledNs = System.nanoTime();
    private volatile @Nullable Long excusedUntilNs;
    private boolean running;
    private long lastTurnNs;

    public record Stall(long fromNs, long toNs) {}

    /** Notes a turn. Only one thread may call this, and it allocates only after a stall. */
    public void turn(long nowNs) {
        Long excusedNs = excusedUntilNs;
        if (running && nowNs - lastTurnNs > STALL_NS && (excusedNs == null || lastTurnNs - excusedNs > 0)) {
            Stall stall = new Stall(lastTurnNs, nowNs);
            latest = stall;
            unreported.add(stall);
        }
        running = true;
        lastTurnNs = nowNs;
    }

    /** Runs work that stalls Brace on purpose, such as a garbage collection, without taking that for overload. */
    public void excuse(Clock clock, Runnable work) {
        excusedUntilNs = clock.nowNs() + Long.MAX_VALUE / 2;
        work.run();
        excusedUntilNs = clock.nowNs();
    }

    /** Reads the processors' load, at most once a second. That allocates, and only one thread may call this. */
    public void sampleProcessors(long nowNs) {
        if (nowNs - sampledNs >= SAMPLING_NS
                && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system) {
            sampledNs = nowNs;
            noteProcessorLoad(nowNs, system.getCpuLoad());
        }
    }

    void noteProcessorLoad(long nowNs, double share) {
        if (share >= SATURATED_SHARE) {
            saturatedNs = nowNs;
        }
    }

    /** Returns whether overload explains late or missing samples. Busy processors do not explain a long silence. */
    boolean explainsDelay(long nowNs, long lastArrivalNs) {
        Long busyNs = saturatedNs;
        return hasJustStalled(nowNs)
                || (busyNs != null && nowNs - busyNs < AFTERMATH_NS && nowNs - lastArrivalNs < AFTERMATH_NS);
    }

    /** Any thread may call this. */
    public boolean hasJustStalled(long nowNs) {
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
