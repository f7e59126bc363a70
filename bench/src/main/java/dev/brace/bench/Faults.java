package dev.brace.bench;

import dev.brace.app.report.Table;
import dev.brace.app.simulator.fault.Fault;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.dsp.signal.Sensor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Injects seeded random faults into real daemons. It exits with 1 if a fault causes a false alert, a crash or a hang,
 * if a fault takes over 250 ms to be reported, or if the daemon is not armed again within 3 s of healthy data.
 */
final class Faults {
    private static final int DAEMON_COUNT = 4;
    private static final double MAX_REPORT_DELAY_S = 0.25;
    private static final double MAX_REARM_DELAY_S = 3;

    private Faults() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        int faultsPerDaemon = (args.length > 0 ? Integer.parseInt(args[0]) : 200) / DAEMON_COUNT;
        List<FaultRun.FaultResult> outcomes = new ArrayList<>();
        ExecutorService threads = Executors.newFixedThreadPool(DAEMON_COUNT);
        try (BenchEnvironment lab = new BenchEnvironment()) {
            lab.run("simulate --out calibration.xdf --seed 1 --duration 450");
            lab.run("train calibration.xdf --event slip --out model");
            List<Callable<List<FaultRun.FaultResult>>> runs = new ArrayList<>();
            IntStream.range(0, DAEMON_COUNT)
                    .forEach(i ->
                            runs.add(() -> new FaultRun(101 + i, faultsPerDaemon).run(lab.folder.resolve("model"))));
            for (Future<List<FaultRun.FaultResult>> run : threads.invokeAll(runs)) {
                outcomes.addAll(run.get());
            }
            lab.deleteFolder();
        } finally {
            threads.shutdownNow();
        }
        Table table = Table.of(1, "fault", "count", "longest to be told, ms", "longest to armed, s", "false alerts");
        outcomes.stream()
                .collect(Collectors.groupingBy(o -> o.fault().kind(), TreeMap::new, Collectors.toList()))
                .forEach((kind, ofKind) -> addRow(table, kind.id(), ofKind));
        addRow(table, "all", outcomes);
        table.toTextLines().forEach(System.out::println);
        System.out.println("Alerts that the same walks also raise without faults: "
                + outcomes.stream()
                        .mapToLong(FaultRun.FaultResult::baselineAlerts)
                        .sum());
        List<FaultRun.FaultResult> missed = outcomes.stream()
                .filter(o -> o.falseAlerts() > 0
                        || o.rearmDelayS() > MAX_REARM_DELAY_S
                        || (isBlinding(o) && o.reportDelayS() > MAX_REPORT_DELAY_S))
                .toList();
        missed.forEach(outcome -> System.out.println("MISSED: " + outcome));
        System.exit(missed.isEmpty() ? 0 : 1);
    }

    /** A rail or a NaN on the EEG alone affects one electrode, which the daemon carries on without. */
    private static boolean isBlinding(FaultRun.FaultResult outcome) {
        Fault fault = outcome.fault();
        boolean oneElectrode = (fault.kind() == Fault.Kind.RAIL || fault.kind() == Fault.Kind.NAN)
                && fault.sensors().equals(Set.of(Sensor.EEG));
        return FaultRun.BLINDING_FAULTS.contains(fault.kind()) && !oneElectrode;
    }

    private static void addRow(Table table, String name, List<FaultRun.FaultResult> outcomes) {
        table.add(
                name,
                Integer.toString(outcomes.size()),
                Table.formatNumber(
                        1000
                                * outcomes.stream()
                                        .filter(Faults::isBlinding)
                                        .mapToDouble(FaultRun.FaultResult::reportDelayS)
                                        .max()
                                        .orElse(Double.NaN),
                        0),
                Table.formatNumber(
                        outcomes.stream()
                                .mapToDouble(FaultRun.FaultResult::rearmDelayS)
                                .max()
                                .orElse(Double.NaN),
                        2),
                Long.toString(outcomes.stream()
                        .mapToLong(FaultRun.FaultResult::falseAlerts)
                        .sum()));
    }
}
