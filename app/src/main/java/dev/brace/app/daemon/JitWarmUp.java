package dev.brace.app.daemon;

import dev.brace.app.daemon.input.DetectorThread;
import dev.brace.app.daemon.input.SampleHistory;
import dev.brace.app.daemon.input.StageDelays;
import dev.brace.app.daemon.input.StreamBinding;
import dev.brace.app.daemon.state.DaemonStateTracker;
import dev.brace.app.daemon.state.OverloadMeter;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.SharedKey;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.app.recording.RecordedStream;
import dev.brace.app.server.AlertServer;
import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Clock;
import dev.brace.app.server.FrameListener;
import dev.brace.app.server.Ports;
import dev.brace.app.server.StatusSource;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.AlertKind;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.inference.network.Network;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Runs noise through a temporary ring, detector and server to its own subscriber, so that the JIT has compiled the
 * whole path before a real alert needs it. Real alerts are too rare to trigger compilation.
 *
 * <p>HotSpot discards compiled code at the first branch or class that it has not seen. So the warm-up uses the same
 * classes as the daemon, and restarts, arms and raises alerts many times.
 */
final class JitWarmUp {
    private static final int ROUNDS = 24;

    /**
     * All rounds together make over 20,000 decisions for each input, which is well past HotSpot's threshold for full
     * compilation.
     */
    private static final int SAMPLES = 5000;

    private static final int BATCH = 50;
    private static final long POLL_NS = 20_000;
    private static final double RATE_HZ = 500;
    private static final Duration LIMIT = Duration.ofSeconds(2);
    private static final Status ARMED = new Status(State.ARMED, Reason.NONE, Sensor.EEG.bit(), AlertKind.N1.bit(), "");

    private final SplittableRandom random = new SplittableRandom(1);
    private final long endNs = System.nanoTime() + LIMIT.toNanos();
    private final DetectorThread thread;
    private final DecisionRecorder decisionRecorder;
    private final DaemonStateTracker stateTracker;
    private final InputStream frames;

    private JitWarmUp(
            DetectorThread thread,
            DecisionRecorder decisionRecorder,
            DaemonStateTracker stateTracker,
            InputStream frames) {
        this.stateTracker = stateTracker;
        this.thread = thread;
        this.decisionRecorder = decisionRecorder;
        this.frames = frames;
    }

    /** Without a model, as with rules alone, only the server is warmed up. */
    static void run(Optional<Model> model, DaemonSettings settings, Lsl lsl) {
        PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        InetAddress loopback = InetAddress.getLoopbackAddress();
        AlertSettings isolated = new AlertSettings(
                Ports.ANY, loopback, settings.alerts().key().map(real -> SharedKey.random()), List.of(), false, false);
        List<Input> inputs = model.map(Model::inputs).orElse(List.of());
        List<String> streamNames = inputs.stream().map(Input::stream).toList();
        DaemonStateTracker stateTracker = new DaemonStateTracker(
                inputs.stream().map(Input::sensor).toList(),
                inputs.stream().map(Input::sensor).map(AlertKind::of).toList(),
                new OverloadMeter());
        StatusSource status = model.isPresent() ? stateTracker::statusAt : nowNs -> ARMED;
        DecisionRecorder decisionRecorder = new DecisionRecorder(streamNames, stream -> RecordedStream.NONE, metrics);
        DetectorThread.DecisionLog decisionLog =
                settings.recordingFolder().isPresent() ? decisionRecorder : DetectorThread.DecisionLog.NONE;
        try (AlertServer server = new AlertServer(
                        isolated, status, Clock.SYSTEM, LIMIT, metrics, lsl, line -> {}, FrameListener.NONE);
                DetectorThread thread = new DetectorThread(
                        new AlertForwarder().to(server), failure -> {}, Clock.SYSTEM, false, metrics);
                Socket subscriber = new Socket(loopback, server.ports().binary())) {
            thread.start(decisionLog);
            JitWarmUp warmUp = new JitWarmUp(thread, decisionRecorder, stateTracker, subscriber.getInputStream());
            if (model.isPresent()) {
                warmUp.detect(withThresholdsAtRest(model.get()), settings);
            } else {
                warmUp.send(server);
            }
        } catch (IOException | BadInputException cutShort) {
            // A failed warm-up only makes the first alerts slower.
        }
    }

    /**
     * Noise crosses these thresholds often. Under lower ones the score would count as stuck, and decisions would stop.
     */
    private static Model withThresholdsAtRest(Model model) {
        float[] resting = new float[model.inputs().size()];
        for (int i = 0; i < resting.length; i++) {
            Network network = model.inputs().get(i).network();
            resting[i] =
                    Engine.FROZEN.load(network).score(new float[network.input().size()], 0);
        }
        return new Model(
                model.inputs(),
                Collections.nCopies(model.cases().size(), new Thresholds(resting, resting[0])),
                model.provenance());
    }

    private static DetectorListener alertingOnEveryScore(DetectorThread thread) {
        return new DetectorListener() {
            @Override
            public void score(int input, double timeS, float score) {
                thread.score(input, timeS, score);
                thread.alert(score > 0 ? AlertKind.N1 : AlertKind.PERTURBATION, timeS, 1, Sensor.EEG.bit());
            }

            @Override
            public void alert(AlertKind kind, double timeS, float confidence, int sensors) {}
        };
    }

    private boolean hasTime() {
        return System.nanoTime() - endNs < 0;
    }

    private void detect(Model model, DaemonSettings settings) throws IOException {
        List<String> excluded = settings.excludedElectrodes().apply(model);
        for (int round = 0; round < ROUNDS && hasTime(); round++) {
            play(
                    model,
                    new Detector(
                            model,
                            settings.engine(),
                            excluded,
                            settings.bodyChannels(),
                            round % 2 == 0 ? thread : alertingOnEveryScore(thread)));
        }
    }

    private void send(AlertServer server) throws IOException {
        for (int i = 0; i < SAMPLES && hasTime(); i++) {
            server.alert(AlertKind.INSTABILITY, i, 1, Sensor.FORCE.bit(), 0, System.nanoTime());
            LockSupport.parkNanos(POLL_NS);
            frames.skipNBytes(frames.available());
        }
    }

    private void play(Model model, Detector detector) throws IOException {
        List<DoubleConsumer> noises = IntStream.range(0, model.inputs().size())
                .mapToObj(i -> noise(detector, i, model.inputs().get(i)))
                .toList();
        for (int i = 0; i < SAMPLES && hasTime(); i++) {
            for (DoubleConsumer noise : noises) {
                noise.accept(i / RATE_HZ);
            }
            if (i % BATCH == 0) {
                while (thread.waiting() > BATCH && hasTime()) {
                    LockSupport.parkNanos(POLL_NS);
                }
                decisionRecorder.drain();
                frames.skipNBytes(frames.available());
            }
        }
    }

    /**
     * Returns a source that offers one noise sample, at the calibration's RMS, for each time that it is given. An IMU's
     * has gravity too, or it would be suspended as displaced.
     */
    private DoubleConsumer noise(Detector detector, int index, Input input) {
        List<Channel> channels = input.source().channels();
        InputPipeline pipeline = detector.connect(
                index, new StreamSpec(input.stream(), input.sensor().id(), RATE_HZ, channels));
        StreamBinding binding = StreamBinding.create(
                index,
                pipeline,
                channels.size(),
                StreamBinding.newRows(channels.size()),
                System.nanoTime(),
                LIMIT,
                new StageDelays(),
                new SampleHistory(1, 1),
                RecordedStream.NONE);
        stateTracker.present(index, binding.liveness);
        CalibrationProfile.Mounting mounting = input.profile().mounting();
        float[] means = mounting == null ? new float[channels.size()] : mounting.means();
        double[] factors =
                channels.stream().mapToDouble(PhysicalQuantity::factor).toArray();
        double[] values = new double[factors.length];
        return timeS -> {
            for (int c = 0; c < values.length; c++) {
                values[c] = (means[c] + input.sizes()[c] * random.nextGaussian()) / factors[c];
            }
            thread.offer(binding, timeS, 0, values);
        };
    }
}
