package dev.brace.bench;

import dev.brace.app.report.Table;
import dev.brace.bench.lab.BenchEnvironment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Seeded random faults against real daemons. Exits 1 if one causes a false alert, a crash or a hang, if it takes over
 * 250 ms to be told, or if the daemon is not armed again within 3 s of healthy data.
 */
final class Faults {
    private static final int DAEMONS = 4;
    private static final double NOTICE_S = 0.25;
    private static final double REARM_S = 3;

    private Faults() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        int each = (args.length > 0 ? Integer.parseInt(args[0]) : 200) / DAEMONS;
        List<FaultRun.Outcome> outcomes = new ArrayList<>();
        ExecutorService threads = Executors.newFixedThreadPool(DAEMONS);
        try (BenchEnvironment lab = new BenchEnvironment()) {
            lab.run("simulate --out calibration.xdf --seed 1 --duration 450");
            lab.run("train calibration.xdf --event slip --out model");
            List<Callable<List<FaultRun.Outcome>>> runs = new ArrayList<>();
            IntStream.range(0, DAEMONS)
                    .forEach(i -> runs.add(() -> new FaultRun(101 + i, each).run(lab.folder.resolve("model"))));
            for (Future<List<FaultRun.Outcome>> run : threads.invokeAll(runs)) {
                outcomes.addAll(run.get());
            }
            lab.delete();
        } finally {
            threads.shutdownNow();
        }
        Table table = Table.of(1, "fault", "count", "longest to be told, ms", "longest to armed, s", "false alerts");
        outcomes.stream()
                .collect(Collectors.groupingBy(o -> o.fault().kind(), TreeMap::new, Collectors.toList()))
                .forEach((kind, own) -> add(table, kind.id(), own));
        add(table, "all", outcomes);
        table.lines().forEach(System.out::println);
        System.out.println("Alerts that the same walks also raise without faults: "
                + outcomes.stream().mapToLong(FaultRun.Outcome::ownAlerts).sum());
        List<FaultRun.Outcome> missed = outcomes.stream()
                .filter(o -> o.falseAlerts() > 0 || o.rearmedS() > REARM_S || (blinding(o) && o.noticedS() > NOTICE_S))
                .toList();
        missed.forEach(outcome -> System.out.println("MISSED: " + outcome));
        System.exit(missed.isEmpty() ? 0 : 1);
    }

    private static boolean blinding(FaultRun.Outcome outcome) {
        return FaultRun.BLINDING.contains(outcome.fault().kind());
    }

    private static void add(Table table, String name, List<FaultRun.Outcome> outcomes) {
        table.add(
                name,
                Integer.toString(outcomes.size()),
                Table.number(
                        1000
                                * outcomes.stream()
                                        .filter(Faults::blinding)
                                        .mapToDouble(FaultRun.Outcome::noticedS)
                                        .max()
                                        .orElse(Double.NaN),
                        0),
                Table.number(
                        outcomes.stream()
                                .mapToDouble(FaultRun.Outcome::rearmedS)
                                .max()
                                .orElse(Double.NaN),
                        2),
                Long.toString(outcomes.stream()
                        .mapToLong(FaultRun.Outcome::falseAlerts)
                        .sum()));
    }
}
