package dev.brace.app.daemon;

import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.daemon.input.MemoryMetrics;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Kind;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.app.server.AlertServer;
import dev.brace.app.server.Ports;
import dev.brace.io.format.file.FileText;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.Model;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Streams in, alerts out. It listens and sends heartbeats from the moment that it is made, and finds its streams while
 * a thread is in {@link #runUntil}. That thread does all that may block, such as logging, and it alone may change the
 * model or look at streams and inputs.
 */
public final class Daemon implements AutoCloseable {
    /** The name of the recorded stream that holds the operator's markers. */
    public static final String MARKS = "Brace marks";

    private static final long STEP_MS = 20;
    /** The steps of a start that takes no longer than this are not worth logging. */
    private static final long USUAL_START_NS = 3_000_000_000L;

    private final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Timer sending = metrics.timer("brace.sending");
    private final Lsl lsl;
    private final DaemonSettings settings;
    private final Consumer<String> terminal;
    private final DetectionSession.Surroundings around;
    private final AlertServer server;
    private volatile DetectionSession pipeline;
    private volatile DaemonListener onlooker = DaemonListener.NONE;
    private @Nullable Status loggedStatus;
    private @Nullable Status loggedSight;

    /**
     * Opens the ports.
     *
     * @param model empty if it is yet to be calibrated or chosen
     * @param log takes lines for the operator
     * @throws BadInputException if a port is taken, or the recording cannot be begun
     */
    public Daemon(Optional<Model> model, Lsl lsl, DaemonSettings settings, Consumer<String> log) {
        this.lsl = lsl;
        this.settings = settings;
        terminal = log;
        MemoryMetrics.register(metrics);
        AlertForwarder outbox = new AlertForwarder();
        around = new DetectionSession.Surroundings(lsl, settings, outbox, metrics, this::log);
        pipeline = new DetectionSession(model, around);
        try {
            server = new AlertServer(
                    settings.alerts(),
                    nowNs -> pipeline.watch.statusAt(nowNs),
                    settings.maxAge(),
                    metrics,
                    lsl,
                    this::log,
                    this::sent);
        } catch (RuntimeException | LinkageError e) {
            pipeline.discard();
            throw e;
        }
        outbox.to(server);
    }

    /** The ports in use. */
    public Ports ports() {
        return server.ports();
    }

    public AlertServer server() {
        return server;
    }

    public DaemonSettings settings() {
        return settings;
    }

    public MeterRegistry metrics() {
        return metrics;
    }

    /** The local LSL clock. */
    public double nowS() {
        return lsl.nowS();
    }

    public void show(DaemonListener newOnlooker) {
        onlooker = newOnlooker;
    }

    /** What the state is or, while disarmed, would be. Any thread may ask. */
    public Status sight() {
        return pipeline.watch.statusAt(System.nanoTime());
    }

    public List<LiveStream> streams() {
        return pipeline.linker.streams();
    }

    public List<InputSnapshot> inputs() {
        return pipeline.inputs();
    }

    /** Adds the operator's marker to the recording, and says whether there is one. Any thread may. */
    public boolean mark(double timeS, String label) {
        Optional<DecisionRecorder> journal = pipeline.journal();
        journal.ifPresent(open -> open.marked(timeS, label));
        return journal.isPresent();
    }

    /**
     * Goes on with another model, and a new file if it is recording. Subscribers stay, and hear {@code starting} until
     * the streams have been joined again.
     *
     * @throws BadInputException if the recording cannot be begun; there is no model then, and rules go on unrecorded
     */
    public void load(Model model) {
        pipeline.watch.retire();
        pipeline.close();
        DetectionSession next = null;
        try {
            next = new DetectionSession(Optional.of(model), around);
        } finally {
            pipeline = next != null ? next : new DetectionSession(Optional.empty(), around.unrecorded());
        }
    }

    /**
     * Keeps the streams connected and logs each change of state.
     *
     * @throws BadInputException if a stream does not fit the first model at the start
     * @throws IllegalStateException at once if the sender has failed; at the end if the detector has, since until then
     *     the heartbeats are worth sending
     */
    public void runUntil(BooleanSupplier done) throws InterruptedException {
        log("listening on 127.0.0.1: binary frames on port " + ports().binary() + ", JSON lines on port "
                + ports().json() + ", metrics at http://127.0.0.1:" + ports().http() + "/metrics");
        DetectionSession first = pipeline;
        while (!done.getAsBoolean()) {
            serve(pipeline, pipeline == first, done);
        }
        if (pipeline.failure().isPresent()) {
            throw new IllegalStateException(
                    "the detector failed: " + pipeline.failure().get(),
                    pipeline.failure().get());
        }
    }

    /** Tells the operator, wherever they are looking. Any thread may. */
    public void log(String line) {
        // Stream names come from strangers, and must not drive the terminal.
        String printable = FileText.printable(line);
        pipeline.journal().ifPresent(journal -> journal.logged(lsl.nowS(), printable));
        onlooker.logged(printable);
        terminal.accept(printable);
    }

    /** Sends the last {@code disarmed} frame first, since nothing else is as urgent. */
    @Override
    public void close() {
        server.close();
        pipeline.close();
    }

    /** Until the end, or until another model has taken its place. */
    private void serve(DetectionSession served, boolean first, BooleanSupplier done) throws InterruptedException {
        // The first search runs on another thread meanwhile, and no stream is linked before the next step.
        served.linker.step(onlooker.wantsEveryStream(), first);
        if (served.model().isPresent() || !settings.rules().isEmpty()) {
            warmUp(served.model());
        }
        long startNs = System.nanoTime();
        boolean failureLogged = false;
        while (served == pipeline && !done.getAsBoolean()) {
            if (server.failure().isPresent()) {
                throw new IllegalStateException(
                        "the sender failed: " + server.failure().get(),
                        server.failure().get());
            }
            served.linker.step(onlooker.wantsEveryStream(), first);
            served.keepRecording();
            logState(System.nanoTime() - startNs < USUAL_START_NS);
            if (served.failure().isPresent() && !failureLogged) {
                failureLogged = true;
                log("the detector failed with " + served.failure().get() + ". Restart Brace, and report this.");
            }
            onlooker.step();
            Thread.sleep(STEP_MS);
        }
    }

    private void logState(boolean early) {
        Status status = server.status();
        // The operator wants to know, before arming, what arming would give.
        Status sight = status.state() == State.DISARMED ? sight() : status;
        if (!(early && status.state() == State.STARTING)
                && !(status.equals(loggedStatus) && sight.equals(loggedSight))) {
            loggedStatus = status;
            loggedSight = sight;
            log(status.describe() + (status.state() == State.DISARMED ? "; otherwise " + sight.describe() : ""));
        }
    }

    private void sent(Frame frame, double sentS) {
        pipeline.journal().ifPresent(journal -> journal.sent(frame, sentS));
        if (frame.isAlert()) {
            onlooker.sent(frame, sentS);
        }
        if (frame.isAlert() && frame.alert().kind() != Kind.TEST) {
            long ageNs = 1000 * frame.alert().ageUs();
            long sendingNs = Math.max(
                    0, ageNs - pipeline.detector.raisedAgeNs(frame.alert().kind()));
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

    /**
     * Does before arming what would otherwise stall an alert: compiling, loading the classes of a scrape, and the one
     * long collection, in which everything made at start-up is moved to the old generation.
     */
    private void warmUp(Optional<Model> model) {
        JitWarmUp.run(model, settings, lsl);
        metrics.scrape();
        System.gc();
    }
}
