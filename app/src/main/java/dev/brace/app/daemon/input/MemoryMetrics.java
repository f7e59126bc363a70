package dev.brace.app.daemon.input;

import com.sun.management.ThreadMXBean;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Objects;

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

    private static long liveBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    /** Returns the bytes that can still be allocated before the next collection. */
    private static long youngFreeBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getName().contains("Eden"))
                .map(MemoryPoolMXBean::getUsage)
                .mapToLong(usage -> usage.getCommitted() - usage.getUsed())
                .sum();
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
