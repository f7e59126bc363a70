package dev.brace.bench;

import dev.brace.app.report.Table;
import dev.brace.bench.budget.BudgetResult;
import dev.brace.bench.budget.CommandSpeedBenchmark;
import dev.brace.bench.budget.CpuLoadBenchmark;
import dev.brace.bench.budget.WireLatencyBenchmark;
import dev.brace.bench.stages.StageBenchmarks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Measures speed and memory, says of each budget whether it is met, and exits 1 if one is not. */
public final class Budgets {
    private static final List<String> PARTS = List.of("stages", "wire", "busy", "spin", "load", "commands");

    private Budgets() {}

    /** The arguments are {@code --quick} and the names of the parts to run. */
    public static void main(String[] args) throws Exception {
        List<String> given = List.of(args);
        boolean quick = given.contains("--quick");
        List<BudgetResult> verdicts = new ArrayList<>();
        for (String part : PARTS.stream().anyMatch(given::contains)
                ? PARTS.stream().filter(given::contains).toList()
                : PARTS) {
            System.err.println("measuring: " + part);
            verdicts.addAll(
                    switch (part) {
                        case "stages" -> StageBenchmarks.run(quick);
                        case "wire" -> WireLatencyBenchmark.onIdleCores(Duration.ofSeconds(quick ? 0 : 600));
                        case "busy" -> WireLatencyBenchmark.onBusyCores();
                        case "spin" -> WireLatencyBenchmark.withSpin();
                        case "load" -> CpuLoadBenchmark.run(Duration.ofSeconds(quick ? 6 : 30));
                        default -> CommandSpeedBenchmark.run();
                    });
        }
        Table table = Table.of(3, "", "budget", "measured");
        verdicts.forEach(verdict -> table.add(verdict.met() ? "met" : "MISSED", verdict.budget(), verdict.measured()));
        table.toTextLines().forEach(System.out::println);
        System.exit(verdicts.stream().allMatch(BudgetResult::met) ? 0 : 1);
    }
}
