package dev.brace.bench.stages;

import dev.brace.bench.budget.BudgetResult;
import dev.brace.model.detector.Engine;
import dev.brace.model.file.ModelFile;
import dev.brace.model.inference.network.Architecture;

import dev.brace.bench.stages.JmhRunner.Cost;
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

/** Measures every stage, and judges the frozen engine's speed against its peers and the garbage of the hot path. */
public final class StageBenchmarks {
    private static final int TIMES_DL4J = 30;
    private static final int TIMES_ONNX = 2;
    /** JMH's own bookkeeping comes to a fraction of a byte a call, and the smallest object is 16. */
    private static final double NO_GARBAGE_BYTES = 1;

    private final JmhRunner costs;
    private final List<BudgetResult> verdicts = new ArrayList<>();

    private StageBenchmarks(JmhRunner costs) {
        this.costs = costs;
    }

    /** Prints each figure as it comes. A quick run leaves DL4J too little time to reach its full speed. */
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
        judgeGarbage("LSL decode", measure("LSL decode", DecodeBenchmark.class, Map.of()));
        judgeGarbage("the ring", measure("a ring like the daemon's, on one thread", RingBenchmark.class, Map.of()));
        judgeGarbage("the filters", measure("checks, filters and resampling", FilterBenchmark.class, Map.of()));
        Cost most = Arrays.stream(Architecture.values())
                .map(this::race)
                .max(Comparator.comparingDouble(Cost::bytes))
                .orElseThrow();
        judgeGarbage("any frozen network", most);
        judgeGarbage("the decision", measure("decision, three inputs", AlertFusionBenchmark.class, Map.of()));
        measure("frame encode", FrameBenchmark.class, Map.of());
        judgeGarbage(
                "the whole hop", measure("whole hop, frozen", HopBenchmark.class, Map.of("engine", Engine.FROZEN)));
        measure("whole hop, DL4J", HopBenchmark.class, Map.of("engine", Engine.DL4J));
        return List.copyOf(verdicts);
    }

    /** Returns the frozen engine's cost. */
    private Cost race(Architecture architecture) {
        Cost frozen = network(architecture, NetworkBenchmark.Host.FROZEN, "frozen");
        Cost onnx = network(architecture, NetworkBenchmark.Host.ONNX, "ONNX Runtime");
        Cost dl4j = network(architecture, NetworkBenchmark.Host.DL4J, "DL4J");
        judgeSpeed(architecture, "ONNX Runtime", onnx.micros() / frozen.micros(), TIMES_ONNX);
        judgeSpeed(architecture, "DL4J", dl4j.micros() / frozen.micros(), TIMES_DL4J);
        return frozen;
    }

    private Cost network(Architecture architecture, NetworkBenchmark.Host host, String name) {
        return measure(
                architecture.id() + ", " + name,
                NetworkBenchmark.class,
                Map.of("architecture", architecture, "host", host));
    }

    private Cost measure(String stage, Class<?> benchmark, Map<String, Enum<?>> parameters) {
        Cost cost = costs.of(benchmark, parameters);
        System.out.printf(Locale.ROOT, "%-46s %10.3f %10.1f%n", stage, cost.micros(), cost.bytes());
        return cost;
    }

    private void judgeSpeed(Architecture architecture, String peer, double times, int least) {
        verdicts.add(new BudgetResult(
                "frozen " + architecture.id() + " at " + least + " times " + peer + "'s speed",
                String.format(Locale.ROOT, "%.1f times", times),
                times >= least));
    }

    private void judgeGarbage(String stage, Cost cost) {
        verdicts.add(new BudgetResult(
                "no garbage in " + stage,
                String.format(Locale.ROOT, "%.2f bytes a hop", cost.bytes()),
                cost.bytes() < NO_GARBAGE_BYTES));
    }
}
