package dev.brace.bench.stages;

import dev.brace.app.cli.options.EngineChoice;
import dev.brace.bench.budget.BudgetResult;
import dev.brace.bench.stages.JmhRunner.Cost;
import dev.brace.bench.stages.NetworkBenchmark.Host;
import dev.brace.model.file.ModelFile;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.settings.Preset;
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
    private static final int MIN_LAST_SAMPLE_SPEEDUP = 5;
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
        List.of(Architecture.GRU, Architecture.LSTM).forEach(this::comparePublishedSize);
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
        String name = architecture.id();
        Cost frozen =
                measure(name + ", frozen", NetworkBenchmark.class, network(architecture, Preset.BRACE, Host.FROZEN));
        Cost onnx = measure(
                name + ", ONNX Runtime", NetworkBenchmark.class, network(architecture, Preset.BRACE, Host.ONNX));
        Cost dl4j = measure(name + ", DL4J", NetworkBenchmark.class, network(architecture, Preset.BRACE, Host.DL4J));
        checkSpeed(name, "ONNX Runtime", onnx.micros() / frozen.micros(), MIN_SPEEDUP_OVER_ONNX);
        checkSpeed(name, "DL4J", dl4j.micros() / frozen.micros(), MIN_SPEEDUP_OVER_DL4J);
        return frozen;
    }

    private void comparePublishedSize(Architecture architecture) {
        String name = architecture.id() + " of " + Preset.SLIP_STUDY.units + " units";
        Map<String, Enum<?>> frozen = network(architecture, Preset.SLIP_STUDY, Host.FROZEN);
        Cost hop = measure(name + ", frozen", NetworkBenchmark.class, frozen);
        Cost last = measure(name + ", from the last sample", LastSampleBenchmark.class, frozen);
        Cost onnx = measure(
                name + ", ONNX Runtime", NetworkBenchmark.class, network(architecture, Preset.SLIP_STUDY, Host.ONNX));
        checkSpeed(name + ", whole hop,", "ONNX Runtime", onnx.micros() / hop.micros(), MIN_SPEEDUP_OVER_ONNX);
        checkSpeed(
                name + ", from the last sample,",
                "ONNX Runtime",
                onnx.micros() / last.micros(),
                MIN_LAST_SAMPLE_SPEEDUP);
        checkGarbage("the " + name, hop);
    }

    private static Map<String, Enum<?>> network(Architecture architecture, Preset preset, Host host) {
        return Map.of("architecture", architecture, "preset", preset, "host", host);
    }

    private Cost measure(String stage, Class<?> benchmark, Map<String, Enum<?>> parameters) {
        Cost cost = runner.measure(benchmark, parameters);
        System.out.printf(Locale.ROOT, "%-46s %10.3f %10.1f%n", stage, cost.micros(), cost.bytes());
        return cost;
    }

    private void checkSpeed(String network, String peer, double speedup, int minSpeedup) {
        results.add(new BudgetResult(
                "frozen " + network + " at " + minSpeedup + " times " + peer + "'s speed",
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
