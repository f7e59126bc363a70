package dev.brace.app.demo;

import dev.brace.app.client.Subscription;
import dev.brace.app.console.CalibrationWorkspace;
import dev.brace.app.console.ConsoleServer;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.DaemonSettings;
import dev.brace.app.replay.LslPlayer;
import dev.brace.app.server.Ports;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.Model;
import dev.brace.model.detector.Engine;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A simulated walker, LSL, the daemon and a subscriber, in one process but joined only by sockets. */
public final class DemoSession {
    private static final long SEED = 2;
    /** Time enough to arm. */
    private static final double SHORTEST_S = 6;

    private static final double START_LIMIT_S = 30;

    private final WalkingSimulation walker;
    private final CalibrationWorkspace workplace;
    private final double durationS;
    private volatile double zeroS = Double.NaN;

    public DemoSession(Duration duration, CalibrationWorkspace workplace) {
        this.workplace = workplace;
        durationS = Math.max(SHORTEST_S, duration.toNanos() / 1e9);
        walker = new WalkingSimulation(SimulationSettings.of(SEED, durationS));
    }

    /** Takes as long as the walk, unless asked to stop. The log gets the daemon's lines. */
    public DemoSummary run(Model model, Ports ports, DemoListener narrator, Consumer<String> log, BooleanSupplier stopRequested)
            throws InterruptedException, IOException {
        LslSettings apart = apartFromTheLab();
        DaemonSettings settings =
                new DaemonSettings(Engine.FROZEN, ports, DaemonSettings.DEFAULT_MAX_AGE, List.of(), "");
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Lsl devices = new BuiltInLsl(apart);
                Lsl lsl = new BuiltInLsl(apart);
                LslPlayer player = new LslPlayer(devices, walker)) {
            DemoScorer board = new DemoScorer(walker.markers(), () -> zeroS, lsl::nowS, narrator);
            Future<DemoSummary> summary;
            try (Daemon daemon = new Daemon(Optional.of(model), lsl, settings, log);
                    ConsoleServer console = new ConsoleServer(daemon, workplace, "the simulated walker's")) {
                Subscription subscription = new Subscription(
                        new InetSocketAddress(
                                InetAddress.getLoopbackAddress(), daemon.ports().binary()),
                        board);
                summary = threads.submit(() -> watch(subscription, board));
                Future<?> walk = threads.submit(() -> {
                    player.awaitConsumer();
                    player.play(startS -> zeroS = startS);
                    return null;
                });
                double giveUpS = lsl.nowS() + START_LIMIT_S;
                console.runUntil(() -> stopRequested.getAsBoolean()
                        || walk.isDone()
                        || summary.isDone()
                        || (Double.isNaN(zeroS) && lsl.nowS() > giveUpS));
                if (!walk.cancel(true)) {
                    walk.get();
                }
            }
            return summary.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        } finally {
            threads.shutdownNow();
        }
    }

    private DemoSummary watch(Subscription subscription, DemoScorer board) throws IOException {
        try (subscription) {
            double reachedS = 0;
            while (subscription.poll()) {
                reachedS = board.catchUp();
            }
            return board.summary(reachedS > 0 ? Math.min(reachedS, durationS) : 0);
        }
    }

    /** No real daemon looks in this session, and no real query comes to these ports. */
    private static LslSettings apartFromTheLab() {
        int discovery = ThreadLocalRandom.current().nextInt(20_000, 32_000);
        return LslSettings.defaults()
                .withSession("brace-demo-" + UUID.randomUUID())
                .withPorts(new LslSettings.Ports(discovery, discovery + 1, LslSettings.Ports.STANDARD.count()));
    }
}
