package dev.brace.app.demo;

import dev.brace.app.client.Subscription;
import dev.brace.app.console.ConsoleServer;
import dev.brace.app.console.ConsoleWorkspace;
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
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Runs a simulated walker, LSL, the daemon, a subscriber and a controller in one process. They communicate only through
 * sockets, as they would in a lab.
 */
public final class DemoSession {
    private static final long SEED = 2;
    /** The shortest demo still leaves the daemon time to arm. */
    private static final double MIN_DURATION_S = 6;

    private static final double START_TIMEOUT_S = 30;

    private final WalkingSimulation simulation;
    private final ConsoleWorkspace workspace;
    private final double durationS;

    /** The scorer and the listener belong to the subscriber's thread, so other threads leave their calls here. */
    private final Queue<Runnable> forScorer = new ConcurrentLinkedQueue<>();

    private volatile double zeroS = Double.NaN;

    public DemoSession(Duration duration, ConsoleWorkspace workspace) {
        this.workspace = workspace;
        durationS = Math.max(MIN_DURATION_S, duration.toNanos() / 1e9);
        simulation = new WalkingSimulation(SimulationSettings.of(SEED, durationS));
    }

    /**
     * Runs the demo, which takes as long as the walk unless a stop is requested. The daemon's log lines go to {@code
     * log}.
     */
    public DemoSummary run(
            Model model, Ports ports, DemoListener listener, Consumer<String> log, BooleanSupplier stopRequested)
            throws InterruptedException, IOException {
        LslSettings isolated = isolatedLslSettings();
        DaemonSettings settings =
                new DaemonSettings(Engine.FROZEN, ports, DaemonSettings.DEFAULT_MAX_AGE, List.of(), "");
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Lsl devices = new BuiltInLsl(isolated);
                Lsl lsl = new BuiltInLsl(isolated);
                LslPlayer player = new LslPlayer(devices, simulation)) {
            DemoScorer scorer = new DemoScorer(simulation.markers(), () -> zeroS, lsl::nowS, listener);
            Future<DemoSummary> summary;
            Future<?> control;
            try (Daemon daemon = new Daemon(Optional.of(model), lsl, settings, log);
                    ConsoleServer console = new ConsoleServer(daemon, workspace, "the simulated walker's")) {
                InetSocketAddress address = new InetSocketAddress(
                        InetAddress.getLoopbackAddress(), daemon.ports().binary());
                Subscription subscription = new Subscription(address, scorer);
                summary = threads.submit(() -> scoreAlerts(subscription, scorer));
                daemon.setAcknowledgementListener(answer -> forScorer.add(() -> scorer.acknowledged(answer)));
                DemoController controller = new DemoController(address, action -> {
                    double timeS = lsl.nowS() - zeroS;
                    if (timeS >= 0) {
                        forScorer.add(() -> listener.onAction(action, timeS));
                    }
                });
                control = threads.submit(() -> {
                    controller.run();
                    return null;
                });
                Future<?> playback = threads.submit(() -> {
                    player.awaitConsumer();
                    player.play(startS -> zeroS = startS);
                    return null;
                });
                double giveUpS = lsl.nowS() + START_TIMEOUT_S;
                console.runUntil(() -> stopRequested.getAsBoolean()
                        || playback.isDone()
                        || summary.isDone()
                        || (Double.isNaN(zeroS) && lsl.nowS() > giveUpS));
                if (!playback.cancel(true)) {
                    playback.get();
                }
            }
            control.get();
            return summary.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        } finally {
            threads.shutdownNow();
        }
    }

    private DemoSummary scoreAlerts(Subscription subscription, DemoScorer scorer) throws IOException {
        try (subscription) {
            double reachedS = 0;
            while (subscription.poll()) {
                reachedS = scorer.reportDueEvents();
                while (!forScorer.isEmpty()) {
                    forScorer.remove().run();
                }
            }
            return scorer.summary(reachedS > 0 ? Math.min(reachedS, durationS) : 0);
        }
    }

    /**
     * Returns LSL settings with a private session and ports, so that no real daemon finds the demo's streams and no
     * real query reaches them.
     */
    private static LslSettings isolatedLslSettings() {
        int discovery = ThreadLocalRandom.current().nextInt(20_000, 32_000);
        return LslSettings.defaults()
                .withSession("brace-demo-" + UUID.randomUUID())
                .withPorts(new LslSettings.Ports(discovery, discovery + 1, LslSettings.Ports.STANDARD.count()));
    }
}
