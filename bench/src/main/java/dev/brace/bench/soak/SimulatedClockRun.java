package dev.brace.bench.soak;

import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.DaemonSettings;
import dev.brace.app.replay.LslPlayer;
import dev.brace.app.server.Ports;
import dev.brace.app.simulator.fault.FaultInjectingLsl;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.detector.Engine;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.regex.Pattern;

/**
 * Plays a soak to a daemon in this process, through real LSL and sockets, as fast as the daemon and its subscribers
 * follow.
 */
final class SimulatedClockRun {
    private static final int SUBSCRIBERS = 3;

    /** Heartbeats are 50 ms apart, so subscribers that have read nothing for longer are behind. */
    private static final long READ_WITHIN_NS = 55_000_000;

    private final Soak soak;
    private final SimulatedClock clock = new SimulatedClock();
    private final MemoryTrend heap = new MemoryTrend("heap after collection, the benchmark's included");
    private volatile boolean finished;
    private double zeroS;

    /** By this time, the detector is known to have processed this many samples. */
    private long countedNs;

    private double counted;
    private long memoryDueNs;

    SimulatedClockRun(Soak soak) {
        this.soak = soak;
    }

    void run() throws IOException, InterruptedException, ExecutionException {
        DaemonSettings settings =
                new DaemonSettings(Engine.FROZEN, Ports.ANY, DaemonSettings.DEFAULT_MAX_AGE, List.of(), "");
        Future<SoakSubscribers> listening;
        Map<String, Double> metrics;
        try (PrintWriter log = new PrintWriter(Files.newBufferedWriter(soak.lab.folder.resolve("run.log")), true);
                Lsl daemonLsl = openLsl();
                Lsl deviceLsl = new FaultInjectingLsl(openLsl(), soak.schedule.faults, 1);
                LslPlayer player = new LslPlayer(deviceLsl, clock, soak.walker);
                Daemon daemon = new Daemon(
                        Optional.of(soak.model()),
                        daemonLsl,
                        clock,
                        settings,
                        line -> log.printf(Locale.ROOT, "%.2f %s%n", daemonLsl.nowS() - zeroS, line))) {
            SoakSubscribers subscribers = new SoakSubscribers(daemon.ports().binary(), SUBSCRIBERS, clock);
            listening = soak.threads.submit(subscribers::listen);
            Future<?> serving = soak.threads.submit(() -> {
                daemon.runUntil(() -> finished);
                return null;
            });
            for (StreamSpec stream : soak.walker.streams()) {
                soak.lab.awaitLogMatch("(using) " + Pattern.quote(stream.name()));
            }
            clock.setPace(pace(daemon, subscribers));
            player.play(startS -> zeroS = startS);
            Thread.sleep(1000);
            metrics = BenchEnvironment.scrapeMetrics(daemon.ports().http());
            finished = true;
            serving.get();
        }
        soak.checkSubscribers(listening.get(), metrics, zeroS);
        heap.check(soak.durationS, soak.checks);
    }

    private Lsl openLsl() {
        return new BuiltInLsl(soak.lab.lslSettings, () -> clock.nowNs() / 1e9);
    }

    /** While a fault holds samples back, no step is done early, and so the clock runs in real time. */
    private SimulatedClock.Pace pace(Daemon daemon, SoakSubscribers subscribers) {
        FunctionCounter offered = daemon.metrics().get("brace.samples").functionCounter();
        Gauge waiting = daemon.metrics().get("brace.ring.waiting").gauge();
        List<StreamSpec> streams = soak.walker.streams();
        double samplesPerNs = streams.stream().mapToDouble(StreamSpec::rateHz).sum() / 1e9;
        countedNs = clock.nowNs();
        memoryDueNs = countedNs;
        return new SimulatedClock.Pace(
                () -> {
                    readMemoryIfDue();
                    return offered.count() >= counted + samplesPerNs * (clock.nowNs() - countedNs) - streams.size()
                            && waiting.value() == 0
                            && clock.nowNs() - subscribers.lastReadNs() < READ_WITHIN_NS;
                },
                () -> {
                    counted = offered.count();
                    countedNs = clock.nowNs();
                });
    }

    private void readMemoryIfDue() {
        if (clock.nowNs() - memoryDueNs >= 0) {
            memoryDueNs += (long) (1e9 * soak.durationS / MemoryTrend.READINGS);
            System.gc();
            heap.add(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
        }
    }
}
