package dev.brace.app.daemon;

import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.daemon.input.MemoryMetrics;
import dev.brace.app.daemon.state.OverloadMeter;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Status;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.app.server.Acknowledgement;
import dev.brace.app.server.AlertServer;
import dev.brace.app.server.Clock;
import dev.brace.app.server.FrameListener;
import dev.brace.app.server.Ports;
import dev.brace.app.server.StatusSource;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.format.file.FileText;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Reads streams and sends alerts. The daemon listens and sends heartbeats as soon as it is constructed, and finds its
 * streams while a thread is in {@link #runUntil}. That thread does everything that may block, such as logging. Only
 * that thread may change the model or read the streams and inputs.
 */
public final class Daemon implements AutoCloseable {
    /** The name of the recorded stream that holds the operator's markers. */
    public static final String MARKS = "Brace marks";

    private static final long STEP_NS = 20_000_000;
    /** The state {@code starting} is logged only if it lasts longer than this. */
    private static final long USUAL_START_NS = 3_000_000_000L;

    /** A controller takes a silence of this length for a fault. */
    private static final long SILENCE_MS = 150;

    private final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Timer sendingTimer = metrics.timer("brace.sending");
    private final OverloadMeter overload = new OverloadMeter();
    private final StateLog stateLog = new StateLog(this::sensorStatus, this::log);
    private final Lsl lsl;
    private final Clock clock;
    private final DaemonSettings settings;
    private final Consumer<String> terminalLog;
    private final DetectionSession.Services services;
    private final AlertServer server;
    private volatile DetectionSession pipeline;
    private volatile DaemonListener listener = DaemonListener.NONE;
    private volatile Consumer<Acknowledgement> acknowledgementListener = acknowledgement -> {};

    /**
     * Opens the ports.
     *
     * @param model empty if it is yet to be calibrated or chosen
     * @param log takes lines for the operator
     * @throws BadInputException if a port is taken, or the recording cannot be begun
     */
    public Daemon(Optional<Model> model, Lsl lsl, DaemonSettings settings, Consumer<String> log) {
        this(model, lsl, Clock.SYSTEM, settings, log);
    }

    /** Does the same on another clock, which must run at the rate of LSL's. */
    public Daemon(Optional<Model> model, Lsl lsl, Clock clock, DaemonSettings settings, Consumer<String> log) {
        this.lsl = lsl;
        this.clock = clock;
        this.settings = settings;
        terminalLog = log;
        MemoryMetrics.register(metrics);
        AlertForwarder alertRelay = new AlertForwarder();
        services = new DetectionSession.Services(lsl, clock, settings, alertRelay, metrics, overload, this::log);
        pipeline = new DetectionSession(model, settings.recordingFolder(), services);
        try {
            server = new AlertServer(
                    settings.alerts(),
                    new SessionStatus(),
                    clock,
                    settings.maxAge(),
                    metrics,
                    lsl,
                    this::log,
                    new SentFrames());
        } catch (RuntimeException | LinkageError e) {
            pipeline.discard();
            throw e;
        }
        alertRelay.to(server);
    }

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

    /** Returns the time on the local LSL clock. */
    public double nowS() {
        return lsl.nowS();
    }

    public void setListener(DaemonListener newListener) {
        listener = newListener;
    }

    /** The listener is called on a thread of its own. */
    public void setAcknowledgementListener(Consumer<Acknowledgement> newListener) {
        acknowledgementListener = newListener;
    }

    /** Returns the status that the inputs justify, whether or not the operator has disarmed. Any thread may call this.
     */
    public Status sensorStatus() {
        return pipeline.stateTracker.statusAt(clock.nowNs());
    }

    /** Returns whether this computer has just failed to run Brace on time. Any thread may call this. */
    public boolean hasJustStalled() {
        return overload.hasJustStalled(clock.nowNs());
    }

    public Optional<Model> model() {
        return pipeline.model();
    }

    /** Returns the recorder of the present model or rules, even if its disk has failed. */
    public Optional<XdfRecorder> recorder() {
        return pipeline.recorder();
    }

    /** Moves to a step of the model's curve, and replaces its excluded electrodes, without a pause in the decisions. */
    public void adjust(int step, List<String> excludedElectrodes) {
        pipeline.adjust(step, excludedElectrodes);
    }

    public List<LiveStream> streams() {
        return pipeline.binder.streams();
    }

    public List<InputSnapshot> inputs() {
        return pipeline.inputs();
    }

    /**
     * Adds the operator's marker to the recording, and returns false if nothing is recording. Any thread may call this.
     */
    public boolean mark(double timeS, String label) {
        Optional<DecisionRecorder> journal = pipeline.decisionRecorder();
        journal.ifPresent(open -> open.recordMarker(timeS, label));
        return journal.isPresent();
    }

    /**
     * Switches to another model or to none, and to a new file if a folder is given. Subscribers stay connected, and
     * receive {@code starting} until the streams have been joined again.
     *
     * @throws BadInputException if the recording cannot be started; there is then no model, and rules continue
     *     unrecorded
     */
    public void load(Optional<Model> model, Optional<RecordingFolder> recordingFolder) {
        recordState();
        pipeline.stateTracker.unloadModel();
        pipeline.close();
        DetectionSession next = null;
        try {
            next = new DetectionSession(model, recordingFolder, services);
        } finally {
            pipeline = next != null ? next : new DetectionSession(Optional.empty(), Optional.empty(), services);
        }
        recordState();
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

    /** Writes a line to the terminal, the console and the recording. Any thread may call this. */
    public void log(String line) {
        // Stream names come from other programs, and must not send control characters to the terminal.
        String printable = FileText.printable(line);
        pipeline.decisionRecorder().ifPresent(journal -> journal.recordLogLine(lsl.nowS(), printable));
        listener.logged(printable);
        terminalLog.accept(printable);
    }

    /** Closes the server first, because its last {@code disarmed} frame is the most urgent step. */
    @Override
    public void close() {
        server.close();
        stateLog.flush(true);
        pipeline.close();
    }

    /** Runs one pipeline until the daemon stops or the model is replaced. */
    private void serve(DetectionSession served, boolean first, BooleanSupplier done) throws InterruptedException {
        // The first search runs on another thread during the warm-up, and no stream is bound before the next step.
        served.binder.step(listener.wantsEveryStream(), first);
        if (served.model().isPresent() || !settings.rules().isEmpty()) {
            overload.excuse(clock, () -> warmUp(served.model()));
        }
        served.model()
                .ifPresent(model ->
                        settings.bodyChannels().warnings(model).forEach(warning -> log("warning: " + warning)));
        long startNs = clock.nowNs();
        boolean failureLogged = false;
        Consumer<OverloadMeter.Stall> stallReporter = this::reportStall;
        while (served == pipeline && !done.getAsBoolean()) {
            if (server.failure().isPresent()) {
                throw new IllegalStateException(
                        "the sender failed: " + server.failure().get(),
                        server.failure().get());
            }
            served.binder.step(listener.wantsEveryStream(), first);
            served.flushRecording();
            // Reading the load allocates, which a daemon that is neither watched nor recording must not do.
            if (listener.wantsEveryStream() || served.isRecording()) {
                overload.sampleProcessors(clock.nowNs());
            }
            overload.drain(stallReporter);
            stateLog.flush(clock.nowNs() - startNs < USUAL_START_NS);
            if (served.failure().isPresent() && !failureLogged) {
                failureLogged = true;
                log("the detector failed with " + served.failure().get() + ". Restart Brace, and report this.");
            }
            listener.step();
            clock.park(STEP_NS);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    /** Each file begins and ends with the state, which the sender reports only when it changes. */
    private void recordState() {
        pipeline.decisionRecorder().ifPresent(journal -> journal.recordState(lsl.nowS(), server.status()));
    }

    private void reportStall(OverloadMeter.Stall stall) {
        long lengthMs = TimeUnit.NANOSECONDS.toMillis(stall.toNs() - stall.fromNs());
        if (lengthMs >= SILENCE_MS) {
            double fromS = lsl.nowS() - (clock.nowNs() - stall.fromNs()) / 1e9;
            pipeline.decisionRecorder().ifPresent(journal -> journal.recordStall(fromS, lengthMs));
            log("warning: this computer is overloaded, and did not run Brace for " + lengthMs
                    + " ms. Close other programs.");
        }
    }

    private void sent(Frame frame, double sentS) {
        pipeline.decisionRecorder().ifPresent(journal -> journal.recordFrame(frame, sentS));
        if (frame.isAlert()) {
            listener.sent(frame, sentS);
        } else if (!frame.isUnconfirmed()) {
            stateLog.announced(frame.status());
        }
        if (frame.isAlert() && frame.alert().kind() != AlertKind.TEST) {
            long ageNs = 1000 * frame.alert().ageUs();
            long sendingNs = Math.max(
                    0, ageNs - pipeline.detector.raisedAgeNs(frame.alert().kind()));
            sendingTimer.record(sendingNs, TimeUnit.NANOSECONDS);
            if (sendingTimer.count() == 1) {
                log(String.format(
                        Locale.ROOT,
                        "the first alert left %.2f ms after its sample, of which sending took %.2f ms",
                        ageNs / 1e6,
                        sendingNs / 1e6));
            }
        }
    }

    /**
     * Does before arming the work that would otherwise delay an alert: JIT compilation, loading the classes for the
     * metrics page, and the one long garbage collection that moves start-up objects to the old generation.
     */
    private void warmUp(Optional<Model> model) {
        JitWarmUp.run(model, settings, lsl);
        metrics.scrape();
        System.gc();
    }

    private final class SentFrames implements FrameListener {
        @Override
        public void sent(Frame frame, double sentS) {
            Daemon.this.sent(frame, sentS);
        }

        @Override
        public void acknowledged(Acknowledgement acknowledgement) {
            pipeline.decisionRecorder().ifPresent(journal -> journal.recordAcknowledgement(acknowledgement));
            acknowledgementListener.accept(acknowledgement);
        }
    }

    /**
     * Reports on whichever session is current, so that the server outlives a change of model. The sender asks in each
     * turn.
     */
    private final class SessionStatus implements StatusSource {
        @Override
        public Status statusAt(long nowNs) {
            overload.turn(nowNs);
            return pipeline.stateTracker.statusAt(nowNs);
        }

        @Override
        public Map<Sensor, Double> sensitivity() {
            return pipeline.sensitivity();
        }
    }
}
