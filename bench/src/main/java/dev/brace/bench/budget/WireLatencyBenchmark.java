package dev.brace.bench.budget;

import dev.brace.app.report.Table;
import dev.brace.bench.lab.BenchEnvironment;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;

/**
 * Measures the time from pushing the sample that raises an alert to a subscriber reading the frame. The relay and two
 * daemons get the same samples in turn and at the real rate, so that any disturbance of the machine affects all three.
 */
public final class WireLatencyBenchmark {
    private static final double RATE_HZ = 500;
    private static final Duration WARM_UP = Duration.ofSeconds(15);

    /**
     * The last part of each wait is a busy spin. Sleep overshoots, which would add the same delay to every route and
     * make the ratios look better.
     */
    private static final long SPIN_NS = 250_000;

    /**
     * Each route runs this many samples behind the previous one, so that the routes' alerts do not disturb each other.
     */
    private static final int LAG_SAMPLES = 121;

    private WireLatencyBenchmark() {}

    public static List<BudgetResult> run(Duration length) throws IOException, InterruptedException {
        NoiseWorkload workload = new NoiseWorkload(16, RATE_HZ);
        int samples = (int) (length.plus(WARM_UP).toSeconds() * RATE_HZ);
        BitSet alertSamples = workload.alertSamples(samples);
        try (SharedSubscriber subscriber = new SharedSubscriber();
                LatencyRoute relay = new LatencyRoute("bare relay", workload, alertSamples);
                LatencyRoute plain = new LatencyRoute("daemon", workload, alertSamples);
                LatencyRoute busy = new LatencyRoute("daemon, recording and console", workload, alertSamples)) {
            List<LatencyRoute> routes = List.of(relay, plain, busy);
            relay.throughRelay(subscriber);
            long startNs = System.nanoTime();
            plain.throughDaemon(workload, "", subscriber);
            double listeningS = (System.nanoTime() - startNs) / 1e9;
            plain.lab.awaitLogMatch("(using) Noise");
            busy.throughDaemon(workload, " --record sessions", subscriber);
            busy.openConsole();
            busy.lab.awaitLogMatch("(using) Noise");
            startNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
            for (int r = 0; r < routes.size(); r++) {
                routes.get(r).startAt(startNs + Math.round(r * (LAG_SAMPLES + 1.0 / routes.size()) * 1e9 / RATE_HZ));
            }
            CompletableFuture<Void> pushing =
                    CompletableFuture.runAsync(() -> push(workload, routes, alertSamples, samples));
            Thread.sleep(WARM_UP.toMillis());
            Map<String, Double> before = plain.metrics();
            Thread.sleep(length.toMillis());
            Map<String, Double> after = plain.metrics();
            pushing.join();
            Thread.sleep(100);
            print(routes);
            List<BudgetResult> results = new ArrayList<>(latencyResults(plain, relay));
            results.addAll(latencyResults(busy, relay));
            results.addAll(garbageResults(before, after, length));
            double residentMb = BenchEnvironment.peakResidentMb(plain.process());
            results.add(new BudgetResult(
                    "the daemon is under 200 MB resident",
                    String.format(
                            Locale.ROOT,
                            "%.0f MB at most; %.0f with recording and console",
                            residentMb,
                            BenchEnvironment.peakResidentMb(busy.process())),
                    residentMb < 200));
            results.add(new BudgetResult(
                    "the daemon listens within 2 s",
                    String.format(Locale.ROOT, "%.2f s", listeningS),
                    listeningS <= 2));
            return results;
        }
    }

    private static void push(NoiseWorkload workload, List<LatencyRoute> routes, BitSet alertSamples, int samples) {
        for (int tick = 0; tick < samples + routes.size() * LAG_SAMPLES; tick++) {
            for (int r = 0; r < routes.size(); r++) {
                LatencyRoute route = routes.get(r);
                int i = tick - r * LAG_SAMPLES;
                if (i < 0 || i >= samples) {
                    continue;
                }
                long dueNs = route.dueNs(i);
                long wakeNs = alertSamples.get(i) ? dueNs - SPIN_NS : dueNs;
                while (System.nanoTime() < wakeNs) {
                    LockSupport.parkNanos(wakeNs - System.nanoTime());
                }
                while (System.nanoTime() < dueNs) {
                    Thread.onSpinWait();
                }
                route.outlet.push(dueNs / 1e9, workload.sample(i));
            }
        }
    }

    private static void print(List<LatencyRoute> routes) {
        Table table = Table.of(1, "wire to wire, µs", "alerts", "first", "median", "p90", "p99", "max");
        for (LatencyRoute route : routes) {
            table.add(
                    route.name,
                    Long.toString(route.delaysNs.getTotalCount()),
                    Table.formatNumber(route.firstDelayUs(), 0),
                    Table.formatNumber(route.percentileUs(50), 0),
                    Table.formatNumber(route.percentileUs(90), 0),
                    Table.formatNumber(route.percentileUs(99), 0),
                    Table.formatNumber(route.percentileUs(100), 0));
        }
        table.toTextLines().forEach(System.out::println);
        System.out.println();
    }

    private static List<BudgetResult> latencyResults(LatencyRoute daemon, LatencyRoute relay) {
        boolean allReceived = daemon.receivedExactlyTheExpectedAlerts() && relay.receivedExactlyTheExpectedAlerts();
        return List.of(
                new BudgetResult(
                        daemon.name + ": the offline detector's alerts, and no others",
                        allReceived ? "the same" : "they differ",
                        allReceived),
                BudgetResult.ratioAtMost(
                        daemon.name + ": median", 2, "the relay's", daemon.percentileUs(50) / relay.percentileUs(50)),
                BudgetResult.ratioAtMost(
                        daemon.name + ": p99", 3, "the relay's", daemon.percentileUs(99) / relay.percentileUs(99)),
                BudgetResult.ratioAtMost(
                        daemon.name + ": first alert",
                        2,
                        "the steady p99",
                        daemon.firstDelayUs() / daemon.percentileUs(99)));
    }

    /**
     * Checks the garbage budgets. A run shorter than the budget's ten minutes must also fill the young heap so slowly
     * that no collection would occur within ten minutes.
     */
    private static List<BudgetResult> garbageResults(
            Map<String, Double> before, Map<String, Double> after, Duration length) {
        ToDoubleFunction<String> growth =
                name -> Objects.requireNonNull(after.get(name)) - Objects.requireNonNull(before.get(name));
        double onDetector = growth.applyAsDouble("brace_detector_allocated_bytes_total");
        double collections = growth.applyAsDouble("brace_collections_total");
        double bytesPerS = -growth.applyAsDouble("brace_heap_young_free_bytes") / length.toSeconds();
        double minutes = Objects.requireNonNull(before.get("brace_heap_young_free_bytes")) / bytesPerS / 60;
        return List.of(
                new BudgetResult(
                        "no garbage on the detector thread",
                        String.format(Locale.ROOT, "%.0f bytes", onDetector),
                        onDetector == 0),
                new BudgetResult(
                        "no collection in 10 minutes",
                        String.format(
                                Locale.ROOT,
                                "%.0f in %d s; at %.1f kB/s the next is due after %.0f min",
                                collections,
                                length.toSeconds(),
                                bytesPerS / 1e3,
                                minutes),
                        collections == 0 && (length.toMinutes() >= 10 || minutes >= 10)));
    }
}
