package dev.brace.bench;

import dev.brace.model.detector.Engine;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs {@link HopBenchmark}, and exits 1 unless the frozen engine is 20 times as fast and allocates nothing. */
final class Hop {
    private Hop() {}

    public static void main(String[] args) throws RunnerException {
        List<RunResult> results = List.copyOf(new Runner(new OptionsBuilder()
                        .include(HopBenchmark.class.getName())
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .build())
                .run());
        RunResult frozen = of(results, Engine.FROZEN);
        double ratio = of(results, Engine.DL4J).getPrimaryResult().getScore()
                / frozen.getPrimaryResult().getScore();
        double bytes = Objects.requireNonNull(frozen.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
        // JMH's own bookkeeping comes to thousandths of a byte a hop.
        boolean met = ratio >= 20 && bytes < 0.01;
        System.out.printf(
                Locale.ROOT,
                "%nThe frozen hop is %.0f times as fast as DL4J's and allocates %.3f bytes: %s.%n",
                ratio,
                bytes,
                met ? "met" : "MISSED");
        System.exit(met ? 0 : 1);
    }

    private static RunResult of(List<RunResult> results, Engine engine) {
        return results.stream()
                .filter(r -> engine.name().equals(r.getParams().getParam("engine")))
                .findFirst()
                .orElseThrow();
    }
}
