package dev.brace.app.daemon.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.ChildJvm;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class MemoryMetricsTest {
    private static final int LEAK_MB = 32;
    private static final int YOUNG_MB = 8;

    /** Leaks memory without causing a full collection, and prints by how many megabytes the metric grew. */
    static final class LeakProbe {
        private static final List<byte[]> LEAKED = new ArrayList<>();

        public static void main(String[] arguments) {
            MeterRegistry metrics = new SimpleMeterRegistry();
            MemoryMetrics.register(metrics);
            System.gc();
            double before = metrics.get("brace.heap.live.bytes").gauge().value();
            for (int i = 0; i < LEAK_MB * 1024; i++) {
                LEAKED.add(new byte[1024]);
            }
            double after = metrics.get("brace.heap.live.bytes").gauge().value();
            System.out.print((after - before) / (1 << 20));
        }
    }

    @Test
    @Timeout(60)
    void theLiveHeapShowsALeakBeforeAnyFullCollection() throws IOException {
        Process java = new ProcessBuilder(
                        ChildJvm.command("-Xms128m", "-Xmn" + YOUNG_MB + "m", LeakProbe.class.getName()))
                .start();

        double growthMb = Double.parseDouble(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8));

        // What was allocated since the last collection is not counted yet.
        assertThat(growthMb).isBetween((double) LEAK_MB - YOUNG_MB, LEAK_MB + 2.0);
    }
}
