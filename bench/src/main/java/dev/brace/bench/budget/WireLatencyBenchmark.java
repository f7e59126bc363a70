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
 * From pushing the deciding sample to a subscriber's reading the frame. The relay and two daemons get the same samples
 * at the real rate and in turns, so whatever disturbs the machine meets all three.
 */
public final class WireLatencyBenchmark {
    private static final double RATE_HZ = 500;
    private static final Duration SETTLING = Duration.ofSeconds(15);

    /** Sleep overshoots, which would add the same to every route and flatter the ratios; so the last of it is spun. */
    private static final long SPIN_NS = 250_000;

    /** Each route runs this far behind the one before, so that its alerts do not fall in the wake of that one's. */
    private static final int LAG_SAMPLES = 121;

    private WireLatencyBenchmark() {}

    public static List<BudgetResult> run(Duration length) throws IOException, InterruptedException {
        NoiseWorkload subject = new NoiseWorkload(16, RATE_HZ);
        int samples = (int) (length.plus(SETTLING).toSeconds() * RATE_HZ);
        BitSet deciding = subject.deciding(samples);
        try (SharedSubscriber subscriber = new SharedSubscriber();
                LatencyRoute relay = new LatencyRoute("bare relay", subject, deciding);
                LatencyRoute plain = new LatencyRoute("daemon", subject, deciding);
                LatencyRoute busy = new LatencyRoute("daemon, recording and console", subject, deciding)) {
            List<LatencyRoute> routes = List.of(relay, plain, busy);
            relay.throughRelay(subscriber);
            long startNs = System.nanoTime();
            plain.throughDaemon(subject, "", subscriber);
            double listeningS = (System.nanoTime() - startNs) / 1e9;
            plain.lab.logged("(using) Noise");
            busy.throughDaemon(subject, " --record sessions", subscriber);
            busy.openConsole();
            busy.lab.logged("(using) Noise");
            startNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
            for (int r = 0; r < routes.size(); r++) {
                routes.get(r).startAt(startNs + Math.round(r * (LAG_SAMPLES + 1.0 / routes.size()) * 1e9 / RATE_HZ));
            }
            CompletableFuture<Void> pushing =
                    CompletableFuture.runAsync(() -> push(subject, routes, deciding, samples));
            Thread.sleep(SETTLING.toMillis());
            Map<String, Double> before = plain.metrics();
            Thread.sleep(length.toMillis());
            Map<String, Double> after = plain.metrics();
            pushing.join();
            Thread.sleep(100);
            print(routes);
            List<BudgetResult> verdicts = new ArrayList<>(delays(plain, relay));
            verdicts.addAll(delays(busy, relay));
            verdicts.addAll(garbage(before, after, length));
            double residentMb = BenchEnvironment.peakResidentMb(plain.process());
            verdicts.add(new BudgetResult(
                    "the daemon is under 200 MB resident",
                    String.format(
                            Locale.ROOT,
                            "%.0f MB at most; %.0f with recording and console",
                            residentMb,
                            BenchEnvironment.peakResidentMb(busy.process())),
                    residentMb < 200));
            verdicts.add(new BudgetResult(
                    "the daemon listens within 2 s",
                    String.format(Locale.ROOT, "%.2f s", listeningS),
                    listeningS <= 2));
            return verdicts;
        }
    }

    private static void push(NoiseWorkload subject, List<LatencyRoute> routes, BitSet deciding, int samples) {
        for (int tick = 0; tick < samples + routes.size() * LAG_SAMPLES; tick++) {
            for (int r = 0; r < routes.size(); r++) {
                LatencyRoute route = routes.get(r);
                int i = tick - r * LAG_SAMPLES;
                if (i < 0 || i >= samples) {
                    continue;
                }
                long dueNs = route.dueNs(i);
                long wakeNs = deciding.get(i) ? dueNs - SPIN_NS : dueNs;
                while (System.nanoTime() < wakeNs) {
                    LockSupport.parkNanos(wakeNs - System.nanoTime());
                }
                while (System.nanoTime() < dueNs) {
                    Thread.onSpinWait();
                }
                route.outlet.push(dueNs / 1e9, subject.sample(i));
            }
        }
    }

    private static void print(List<LatencyRoute> routes) {
        Table table = Table.of(1, "wire to wire, µs", "alerts", "first", "median", "p90", "p99", "max");
        for (LatencyRoute route : routes) {
            table.add(
                    route.name,
                    Long.toString(route.delaysNs.getTotalCount()),
                    Table.number(route.firstUs(), 0),
                    Table.number(route.percentileUs(50), 0),
                    Table.number(route.percentileUs(90), 0),
                    Table.number(route.percentileUs(99), 0),
                    Table.number(route.percentileUs(100), 0));
        }
        table.lines().forEach(System.out::println);
        System.out.println();
    }

    private static List<BudgetResult> delays(LatencyRoute daemon, LatencyRoute relay) {
        boolean whole = daemon.heardExactlyTheDeciding() && relay.heardExactlyTheDeciding();
        return List.of(
                new BudgetResult(
                        daemon.name + ": the offline detector's alerts, and no others",
                        whole ? "the same" : "they differ",
                        whole),
                BudgetResult.atMost(
                        daemon.name + ": median", 2, "the relay's", daemon.percentileUs(50) / relay.percentileUs(50)),
                BudgetResult.atMost(
                        daemon.name + ": p99", 3, "the relay's", daemon.percentileUs(99) / relay.percentileUs(99)),
                BudgetResult.atMost(
                        daemon.name + ": first alert",
                        2,
                        "the steady p99",
                        daemon.firstUs() / daemon.percentileUs(99)));
    }

    /**
     * A run shorter than the budget's ten minutes must also be filling the young heap too slowly to collect in them.
     */
    private static List<BudgetResult> garbage(Map<String, Double> before, Map<String, Double> after, Duration length) {
        ToDoubleFunction<String> growth =
                name -> Objects.requireNonNull(after.get(name)) - Objects.requireNonNull(before.get(name));
        double onDetector = growth.applyAsDouble("brace_detector_allocated_bytes_total");
        double collections = growth.applyAsDouble("brace_collections_total");
        double perS = -growth.applyAsDouble("brace_heap_young_free_bytes") / length.toSeconds();
        double minutes = Objects.requireNonNull(before.get("brace_heap_young_free_bytes")) / perS / 60;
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
                                perS / 1e3,
                                minutes),
                        collections == 0 && (length.toMinutes() >= 10 || minutes >= 10)));
    }
}
