package dev.brace.bench.budget;

import dev.brace.app.report.Table;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Pushes the same samples to a bare relay and to some daemons, in turn and at the real rate, so that any disturbance of
 * the machine affects all of them.
 */
final class RouteComparison implements AutoCloseable {
    static final int MIN_ALERTS = 2000;

    private static final double RATE_HZ = 500;

    /**
     * The last part of each wait is a busy spin. Sleep overshoots, which would add the same delay to every route and
     * make the ratios look better.
     */
    private static final long SPIN_NS = 250_000;

    /**
     * Each route runs this many samples behind the previous one, so that the routes' alerts do not disturb each other.
     */
    private static final int LAG_SAMPLES = 121;

    final LatencyRoute relay;

    private final NoiseWorkload workload = new NoiseWorkload(16, RATE_HZ);
    private final List<NoiseWorkload.Alert> alerts;
    private final List<LatencyRoute> routes = new ArrayList<>();

    /** The run lasts at least this long, and until {@link #MIN_ALERTS} have followed the first alert. */
    RouteComparison(Duration length) throws IOException {
        alerts = workload.alerts(MIN_ALERTS + 1, length);
        relay = addRoute("bare relay");
        relay.throughRelay();
    }

    LatencyRoute addRoute(String name) throws IOException {
        LatencyRoute route = new LatencyRoute(name, workload, alerts);
        routes.add(route);
        return route;
    }

    Duration length() {
        return Duration.ofMillis(Math.round(1000 * samples() / RATE_HZ));
    }

    /** Pushes every sample, and prints the delays under this title. */
    void run(String title) {
        BitSet timed = new BitSet();
        alerts.forEach(alert -> timed.set(alert.sample()));
        long startNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
        for (int r = 0; r < routes.size(); r++) {
            routes.get(r).startAt(startNs + Math.round(r * (LAG_SAMPLES + 1.0 / routes.size()) * 1e9 / RATE_HZ));
        }
        // Every route gets samples to the end, because one that ran out would rightly report blind.
        for (int tick = 0; tick < samples() + routes.size() * LAG_SAMPLES; tick++) {
            for (int r = 0; r < routes.size(); r++) {
                int i = tick - r * LAG_SAMPLES;
                if (i >= 0) {
                    push(routes.get(r), i, timed.get(i));
                }
            }
        }
        routes.forEach(LatencyRoute::stopListening);
        print(title);
    }

    @Override
    public void close() throws IOException {
        for (LatencyRoute route : routes) {
            route.close();
        }
    }

    private int samples() {
        return alerts.get(alerts.size() - 1).sample() + 1;
    }

    private void push(LatencyRoute route, int sample, boolean timed) {
        long dueNs = route.dueNs(sample);
        long wakeNs = timed ? dueNs - SPIN_NS : dueNs;
        while (System.nanoTime() < wakeNs) {
            LockSupport.parkNanos(wakeNs - System.nanoTime());
        }
        while (System.nanoTime() < dueNs) {
            Thread.onSpinWait();
        }
        route.outlet.push(dueNs / 1e9, workload.sample(sample));
    }

    private void print(String title) {
        Table table = Table.of(1, title + ", µs", "alerts", "first", "median", "p90", "p99", "max");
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
}
