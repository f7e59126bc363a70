package dev.brace.app.daemon.input;

import com.sun.management.ThreadMXBean;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;

/** Publishes heap use and garbage collections as metrics. */
public final class MemoryMetrics {
    private MemoryMetrics() {}

    public static void register(MeterRegistry metrics) {
        Gauge.builder("brace.heap.live.bytes", MemoryMetrics::liveBytes).register(metrics);
        Gauge.builder("brace.heap.young.free.bytes", MemoryMetrics::youngFreeBytes)
                .register(metrics);
        FunctionCounter.builder("brace.collections", MemoryMetrics.class, any -> collections())
                .register(metrics);
    }

    /** Returns the bytes that the thread has allocated since it started. */
    static double allocatedBytes(Thread thread) {
        return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                ? threads.getThreadAllocatedBytes(thread.getId())
                : Double.NaN;
    }

    /**
     * Returns the bytes that have survived a collection. Java's own "collection usage" is not used, because for the old
     * generation only a full collection updates it, and the daemon has none after it has started.
     */
    private static long liveBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && !isEden(pool))
                .map(MemoryPoolMXBean::getUsage)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    /** Returns the bytes that can still be allocated before the next collection. */
    private static long youngFreeBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(MemoryMetrics::isEden)
                .map(MemoryPoolMXBean::getUsage)
                .mapToLong(usage -> usage.getCommitted() - usage.getUsed())
                .sum();
    }

    private static boolean isEden(MemoryPoolMXBean pool) {
        return pool.getName().contains("Eden");
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
