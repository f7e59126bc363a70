package dev.brace.app.daemon;

import dev.brace.app.recorder.Tape;
import dev.brace.app.server.AlertServer;
import dev.brace.app.server.Ports;
import dev.brace.app.wire.Frame;
import dev.brace.app.wire.Kind;
import dev.brace.app.wire.State;
import dev.brace.app.wire.Status;
import dev.brace.io.file.Text;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.Model;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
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
    private final Lsl lsl;
    private final Consumer<String> terminal;
    private final Watch watch;
    private final AlertServer server;
    private final DetectorThread detector;
    private final Linker linker;
    private final @Nullable Tape tape;
    private final @Nullable Journal journal;
    private final Timer sending = metrics.timer("brace.sending");
    private final Runnable rehearsal;
    private volatile @Nullable Throwable failure;

    /**
     * Opens the ports.
     *
     * @param log takes lines for the operator
     * @throws BadInputException if a port is taken, or the recording cannot be begun
     */
    public Daemon(Model model, Lsl lsl, DaemonSettings settings, Consumer<String> log) {
        this.lsl = lsl;
        terminal = log;
        rehearsal = () -> Rehearsal.run(model, settings.engine());
        watch = new Watch(model.sensors());
        Gauge.builder("brace.heap.live.bytes", Daemon::liveHeapBytes).register(metrics);
        ArrayDeque<Runnable> undo = new ArrayDeque<>();
        try {
            tape = settings.shelf()
                    .map(shelf -> new Tape(shelf, this::log, metrics))
                    .orElse(null);
            if (tape != null) {
                undo.push(tape::discard);
            }
            journal = tape == null ? null : new Journal(model, tape::lane, metrics);
            server = new AlertServer(
                    settings.alerts(), watch::statusAt, settings.maxAge(), metrics, lsl, this::log, this::sent);
            undo.push(server::close);
            detector = new DetectorThread(
                    server::alert, journal == null ? DetectorThread.Notes.NONE : journal, this::fail, metrics);
            undo.push(detector::close);
            linker = new Linker(
                    model, settings, new Linker.Parts(lsl, detector, watch, new Lanes(tape), metrics), this::log);
        } catch (RuntimeException | LinkageError e) {
            undo.forEach(Runnable::run);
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
        log("listening on 127.0.0.1: binary frames on port " + ports().binary() + ", JSON lines on port "
                + ports().json() + ", metrics at http://127.0.0.1:" + ports().http() + "/metrics");
        // The first search runs on another thread meanwhile, and no stream is linked before the next step.
        linker.step();
        warmUp();
        long startNs = System.nanoTime();
        String logged = "";
        boolean failureLogged = false;
        while (!done.getAsBoolean()) {
            if (server.failure().isPresent()) {
                throw new IllegalStateException(
                        "the sender failed: " + server.failure().get(),
                        server.failure().get());
            }
            linker.step();
            keepRecording();
            Status status = server.status();
            boolean routine = status.state() == State.STARTING && System.nanoTime() - startNs < USUAL_START_NS;
            // The operator wants to know, before arming, what arming would give.
            String state = status.describe()
                    + (status.state() == State.DISARMED
                            ? "; otherwise " + watch.statusAt(System.nanoTime()).describe()
                            : "");
            if (!routine && !state.equals(logged)) {
                logged = state;
                log(state);
            }
            if (failure != null && !failureLogged) {
                failureLogged = true;
                log("the detector failed with " + failure + ". Restart Brace, and report this.");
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
        keepRecording();
        if (tape != null) {
            tape.close();
        }
    }

    private void keepRecording() {
        if (tape != null && journal != null) {
            journal.drain();
            tape.report();
        }
    }

    private void sent(Frame frame, double sentS) {
        if (journal != null) {
            journal.sent(frame, sentS);
        }
        if (frame.isAlert() && frame.alert().kind() != Kind.TEST) {
            long ageNs = 1000 * frame.alert().ageUs();
            long sendingNs =
                    Math.max(0, ageNs - detector.raisedAgeNs(frame.alert().kind()));
            sending.record(sendingNs, TimeUnit.NANOSECONDS);
            if (sending.count() == 1) {
                log(String.format(
                        Locale.ROOT,
                        "the first alert left %.2f ms after its sample, of which sending took %.2f ms",
                        ageNs / 1e6,
                        sendingNs / 1e6));
            }
        }
    }

    private void log(String line) {
        // Stream names come from strangers, and must not drive the terminal.
        String printable = Text.printable(line);
        if (journal != null) {
            journal.logged(lsl.nowS(), printable);
        }
        terminal.accept(printable);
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

    private static long liveHeapBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    private void fail(Throwable cause) {
        failure = cause;
        watch.detectorFailed();
    }
}
