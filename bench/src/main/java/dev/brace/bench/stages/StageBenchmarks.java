package dev.brace.bench.stages;

import dev.brace.app.cli.options.EngineChoice;
import dev.brace.bench.budget.BudgetResult;
import dev.brace.bench.stages.JmhRunner.Cost;
import dev.brace.model.file.ModelFile;
import dev.brace.model.inference.network.Architecture;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Measures every stage. It checks the frozen engine's speed against the other engines, and that the hot path makes no
 * garbage.
 */
public final class StageBenchmarks {
    private static final int MIN_SPEEDUP_OVER_DL4J = 30;
    private static final int MIN_SPEEDUP_OVER_ONNX = 2;
    /** JMH's own bookkeeping allocates a fraction of a byte per call, and the smallest object takes 16 bytes. */
    private static final double NO_GARBAGE_BYTES = 1;

    private final JmhRunner runner;
    private final List<BudgetResult> results = new ArrayList<>();

    private StageBenchmarks(JmhRunner runner) {
        this.runner = runner;
    }

    /**
     * Runs every stage, and prints each result as it comes. A quick run gives DL4J too little time to reach its full
     * speed.
     */
    public static List<BudgetResult> run(boolean quick) {
        try {
            Path folder = Files.createTempDirectory("brace-stages");
            Path model = folder.resolve("model.brace");
            try {
                ModelFile.write(StageWorkload.makeModel(), model);
                return new StageBenchmarks(new JmhRunner(model, quick)).measureAll();
            } finally {
                Files.deleteIfExists(model);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<BudgetResult> measureAll() {
        System.out.printf(Locale.ROOT, "%-46s %10s %10s%n", "one 10 ms hop, 16 channels at 500 Hz", "us", "bytes");
        checkGarbage("LSL decode", measure("LSL decode", DecodeBenchmark.class, Map.of()));
        checkGarbage("the ring", measure("a ring like the daemon's, on one thread", RingBenchmark.class, Map.of()));
        checkGarbage("the filters", measure("checks, filters and resampling", FilterBenchmark.class, Map.of()));
        Cost worst = Arrays.stream(Architecture.values())
                .map(this::compareEngines)
                .max(Comparator.comparingDouble(Cost::bytes))
                .orElseThrow();
        checkGarbage("any frozen network", worst);
        checkGarbage("the decision", measure("decision, three inputs", AlertFusionBenchmark.class, Map.of()));
        measure("frame encode", FrameBenchmark.class, Map.of());
        checkGarbage(
                "the whole hop",
                measure("whole hop, frozen", HopBenchmark.class, Map.of("engine", EngineChoice.FROZEN)));
        measure("whole hop, DL4J", HopBenchmark.class, Map.of("engine", EngineChoice.DL4J));
        return List.copyOf(results);
    }

    /** Compares the engines on one architecture, and returns the frozen engine's cost. */
    private Cost compareEngines(Architecture architecture) {
        Cost frozen = measureNetwork(architecture, NetworkBenchmark.Host.FROZEN, "frozen");
        Cost onnx = measureNetwork(architecture, NetworkBenchmark.Host.ONNX, "ONNX Runtime");
        Cost dl4j = measureNetwork(architecture, NetworkBenchmark.Host.DL4J, "DL4J");
        checkSpeed(architecture, "ONNX Runtime", onnx.micros() / frozen.micros(), MIN_SPEEDUP_OVER_ONNX);
        checkSpeed(architecture, "DL4J", dl4j.micros() / frozen.micros(), MIN_SPEEDUP_OVER_DL4J);
        return frozen;
    }

    private Cost measureNetwork(Architecture architecture, NetworkBenchmark.Host host, String name) {
        return measure(
                architecture.id() + ", " + name,
                NetworkBenchmark.class,
                Map.of("architecture", architecture, "host", host));
    }

    private Cost measure(String stage, Class<?> benchmark, Map<String, Enum<?>> parameters) {
        Cost cost = runner.measure(benchmark, parameters);
        System.out.printf(Locale.ROOT, "%-46s %10.3f %10.1f%n", stage, cost.micros(), cost.bytes());
        return cost;
    }

    private void checkSpeed(Architecture architecture, String peer, double speedup, int minSpeedup) {
        results.add(new BudgetResult(
                "frozen " + architecture.id() + " at " + minSpeedup + " times " + peer + "'s speed",
                String.format(Locale.ROOT, "%.1f times", speedup),
                speedup >= minSpeedup));
    }

    private void checkGarbage(String stage, Cost cost) {
        results.add(new BudgetResult(
                "no garbage in " + stage,
                String.format(Locale.ROOT, "%.2f bytes a hop", cost.bytes()),
                cost.bytes() < NO_GARBAGE_BYTES));
    }
}
