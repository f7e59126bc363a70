package dev.brace.app.daemon;

import dev.brace.app.server.AlertServer;
import dev.brace.app.server.Ports;
import dev.brace.app.wire.State;
import dev.brace.app.wire.Status;
import dev.brace.io.file.Text;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.Model;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Streams in, alerts out. It listens and sends heartbeats from the moment that it is made, and finds its streams while
 * a thread is in {@link #runUntil}. That thread does all that may block, such as logging.
 */
public final class Daemon implements AutoCloseable {
    private static final long STEP_MS = 20;
    /** The steps of a start that takes no longer than this are not worth logging. */
    private static final long USUAL_START_NS = 3_000_000_000L;

    private final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Consumer<String> log;
    private final Watch watch;
    private final AlertServer server;
    private final DetectorThread detector;
    private final Linker linker;
    private final Runnable rehearsal;
    private volatile @Nullable Throwable failure;

    /**
     * Opens the ports.
     *
     * @param log takes lines for the operator
     * @throws BadInputException if a port is taken
     */
    public Daemon(Model model, Lsl lsl, DaemonSettings settings, Consumer<String> log) {
        // Stream names come from strangers, and must not drive the terminal.
        this.log = line -> log.accept(Text.printable(line));
        rehearsal = () -> Rehearsal.run(model, settings.engine());
        watch = new Watch(model.sensors());
        server = new AlertServer(settings.ports(), watch::statusAt, settings.maxAge(), metrics);
        detector = new DetectorThread(server::alert, this::fail, metrics);
        try {
            linker = new Linker(model, settings, lsl, detector, watch, this.log);
        } catch (RuntimeException | LinkageError e) {
            detector.close();
            server.close();
            throw e;
        }
    }

    /** The ports in use. */
    public Ports ports() {
        return server.ports();
    }

    /**
     * Keeps the streams connected and logs each change of state.
     *
     * @throws BadInputException if a stream does not fit the model at the start
     * @throws IllegalStateException at once if the sender has failed; at the end if the detector has, since until then
     *     the heartbeats are worth sending
     */
    public void runUntil(BooleanSupplier done) throws InterruptedException {
        log.accept("listening on 127.0.0.1: binary frames on port " + ports().binary() + ", JSON lines on port "
                + ports().json() + ", metrics at http://127.0.0.1:" + ports().http() + "/metrics");
        // The first search runs on another thread meanwhile, and no stream is linked before the next step.
        linker.step();
        warmUp();
        long startNs = System.nanoTime();
        Status logged = server.status();
        boolean failureLogged = false;
        while (!done.getAsBoolean()) {
            if (server.failure().isPresent()) {
                throw new IllegalStateException(
                        "the sender failed: " + server.failure().get(),
                        server.failure().get());
            }
            linker.step();
            Status status = server.status();
            boolean routine = status.state() == State.STARTING && System.nanoTime() - startNs < USUAL_START_NS;
            if (!routine && !status.equals(logged)) {
                logged = status;
                log.accept(status.describe());
            }
            if (failure != null && !failureLogged) {
                failureLogged = true;
                log.accept("the detector failed with " + failure + ". Restart Brace, and report this.");
            }
            Thread.sleep(STEP_MS);
        }
        if (failure != null) {
            throw new IllegalStateException("the detector failed: " + failure, failure);
        }
    }

    /** Sends the last {@code disarmed} frame first, since nothing else is as urgent. */
    @Override
    public void close() {
        server.close();
        linker.close();
        detector.close();
    }

    /**
     * Does before arming what would otherwise stall an alert: compiling, loading the classes of a scrape, and the one
     * long collection, in which everything made at start-up is moved to the old generation.
     */
    private void warmUp() {
        rehearsal.run();
        metrics.scrape();
        System.gc();
    }

    private void fail(Throwable cause) {
        failure = cause;
        watch.detectorFailed();
    }
}
