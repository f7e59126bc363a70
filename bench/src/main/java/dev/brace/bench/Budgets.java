package dev.brace.bench;

import dev.brace.app.report.Table;
import dev.brace.bench.budget.Commands;
import dev.brace.bench.budget.Load;
import dev.brace.bench.budget.Verdict;
import dev.brace.bench.budget.Wire;
import dev.brace.bench.stages.Stages;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Measures speed and memory, says of each budget whether it is met, and exits 1 if one is not. */
public final class Budgets {
    private static final List<String> PARTS = List.of("stages", "wire", "load", "commands");

    private Budgets() {}

    /** Takes {@code --quick} and the names of the parts to run. */
    public static void main(String[] args) throws Exception {
        List<String> given = List.of(args);
        boolean quick = given.contains("--quick");
        List<Verdict> verdicts = new ArrayList<>();
        for (String part : PARTS.stream().anyMatch(given::contains)
                ? PARTS.stream().filter(given::contains).toList()
                : PARTS) {
            System.err.println("measuring: " + part);
            verdicts.addAll(
                    switch (part) {
                        case "stages" -> Stages.run(quick);
                        case "wire" -> Wire.run(Duration.ofSeconds(quick ? 60 : 600));
                        case "load" -> Load.run(Duration.ofSeconds(quick ? 6 : 30));
                        default -> Commands.run();
                    });
        }
        Table table = Table.of(3, "", "budget", "measured");
        verdicts.forEach(verdict -> table.add(verdict.met() ? "met" : "MISSED", verdict.budget(), verdict.measured()));
        table.lines().forEach(System.out::println);
        System.exit(verdicts.stream().allMatch(Verdict::met) ? 0 : 1);
    }
}
