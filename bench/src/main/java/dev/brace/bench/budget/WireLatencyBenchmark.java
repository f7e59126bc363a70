package dev.brace.bench.budget;

import dev.brace.bench.lab.BenchEnvironment;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Measures the time from pushing the sample that raises an alert to a subscriber reading the frame. */
public final class WireLatencyBenchmark {
    private static final Duration WARM_UP = Duration.ofSeconds(15);
    private static final double MAX_MEDIAN_RATIO = 1.4;
    private static final double MAX_P99_RATIO = 2;
    private static final double MAX_BUSY_P99_RATIO = 3;
    private static final double MAX_RESIDENT_MB = 200;

    private WireLatencyBenchmark() {}

    /** Measures an idle computer for at least this long, and checks the daemon's garbage and memory meanwhile. */
    public static List<BudgetResult> onIdleCores(Duration length) throws IOException, InterruptedException {
        try (RouteComparison routes = new RouteComparison(length.plus(WARM_UP))) {
            LatencyRoute plain = routes.addRoute("daemon");
            long startNs = System.nanoTime();
            plain.throughDaemon("", false);
            double listeningS = (System.nanoTime() - startNs) / 1e9;
            plain.awaitStream();
            LatencyRoute inTrial = addTrialRoute(routes);
            CompletableFuture<Void> running = CompletableFuture.runAsync(() -> routes.run("idle cores"));
            Thread.sleep(WARM_UP.toMillis());
            Map<String, Double> before = plain.metrics();
            Duration watched = routes.length().minus(WARM_UP);
            Thread.sleep(watched.toMillis());
            Map<String, Double> after = plain.metrics();
            running.join();
            printDecisionTime(plain);
            List<BudgetResult> results = new ArrayList<>();
            for (LatencyRoute daemon : List.of(plain, inTrial)) {
                results.add(nothingLost(daemon, routes.relay));
                results.add(ratio(daemon, "median", 50, MAX_MEDIAN_RATIO, routes.relay));
                results.add(ratio(daemon, "p99", 99, MAX_P99_RATIO, routes.relay));
                results.add(BudgetResult.ratioAtMost(
                        daemon.name + ": first alert",
                        2,
                        "the steady p99",
                        daemon.firstDelayUs() / daemon.percentileUs(99)));
                double residentMb = BenchEnvironment.peakResidentMb(daemon.process());
                results.add(new BudgetResult(
                        daemon.name + ": under 200 MB resident",
                        String.format(Locale.ROOT, "%.0f MB at most", residentMb),
                        residentMb < MAX_RESIDENT_MB));
            }
            results.addAll(garbageResults(before, after, watched));
            results.add(new BudgetResult(
                    "the daemon listens within 2 s",
                    String.format(Locale.ROOT, "%.2f s", listeningS),
                    listeningS <= 2));

            return results;
        }
    }

    /** Measures while another process keeps each core busy. */
    public static List<BudgetResult> onBusyCores() throws IOException, InterruptedException {
        List<Process> busyLoops = new ArrayList<>();
        try (RouteComparison routes = new RouteComparison(Duration.ZERO)) {
            LatencyRoute daemon = addTrialRoute(routes);
            for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
                // The loop also ends if this process is killed.
                busyLoops.add(new ProcessBuilder("sh", "-c", "while [ -d /proc/$PPID ]; do :; done").start());
            }
            routes.run("busy cores");
            printDecisionTime(daemon);
            return Stream.of(
                            nothingLost(daemon, routes.relay),
                            ratio(daemon, "p99", 99, MAX_BUSY_P99_RATIO, routes.relay))
                    .map(result -> new BudgetResult("busy cores, " + result.budget(), result.measured(), result.met()))
                    .toList();
        } finally {
            busyLoops.forEach(Process::destroy);
        }
    }

    /** Measures {@code --spin} in a run of its own, because it takes a core from the other routes. It has no budget. */
    public static List<BudgetResult> withSpin() throws IOException, InterruptedException {
        try (RouteComparison routes = new RouteComparison(Duration.ZERO)) {
            LatencyRoute daemon = routes.addRoute("daemon with --spin");
            daemon.throughDaemon(" --spin", false);
            daemon.awaitStream();
            routes.run("one core spinning");
            return List.of(nothingLost(daemon, routes.relay));
        }
    }

    private static void printDecisionTime(LatencyRoute daemon) throws IOException {
        System.out.printf(
                Locale.ROOT,
                "An EEG decision in the running daemon: a mean of %.1f µs in the ring and %.1f µs in the detector%n%n",
                daemon.meanDecisionUs("ring"),
                daemon.meanDecisionUs("detector"));
    }

    private static LatencyRoute addTrialRoute(RouteComparison routes) throws IOException, InterruptedException {
        LatencyRoute route = routes.addRoute("daemon with recording, console and controller");
        route.throughDaemon(" --record sessions", true);
        route.openConsole();
        route.awaitStream();
        return route;
    }

    private static BudgetResult nothingLost(LatencyRoute daemon, LatencyRoute relay) {
        boolean same = daemon.receivedExactlyTheExpectedAlerts() && relay.receivedExactlyTheExpectedAlerts();
        return new BudgetResult(
                daemon.name + ": the offline alerts, and never blind",
                (same ? "the same, " : "they differ, ") + daemon.blindFrames() + " blind frames",
                same && daemon.blindFrames() == 0);
    }

    private static BudgetResult ratio(
            LatencyRoute daemon, String name, double percent, double limit, LatencyRoute relay) {
        return BudgetResult.ratioAtMost(
                daemon.name + ": " + name,
                limit,
                "the relay's",
                daemon.percentileUs(percent) / relay.percentileUs(percent));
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
