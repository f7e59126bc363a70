package dev.brace.app.daemon.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.daemon.LiveFixtures;
import dev.brace.app.daemon.TestSubscriber;
import dev.brace.app.daemon.state.DaemonStateTracker;
import dev.brace.app.daemon.state.InputLiveness;
import dev.brace.app.daemon.state.OverloadMeter;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.recording.RecordedStream;
import dev.brace.app.server.AlertServer;
import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Clock;
import dev.brace.app.server.FrameListener;
import dev.brace.app.server.Ports;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.quality.InputLimitations;
import dev.brace.model.detector.quality.SignalCondition;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class DetectorThreadTest {
    private static final Duration MAX_AGE = Duration.ofSeconds(20);

    private final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final DaemonStateTracker stateTracker =
            new DaemonStateTracker(List.of(Sensor.EEG), List.of(AlertKind.N1), new OverloadMeter());
    private final Lsl lsl = new BuiltInLsl(LiveFixtures.isolatedLsl());
    private final AlertServer server = new AlertServer(
            AlertSettings.local(Ports.ANY),
            stateTracker::statusAt,
            Clock.SYSTEM,
            MAX_AGE,
            metrics,
            lsl,
            line -> {},
            FrameListener.NONE);
    private final DetectorThread thread =
            new DetectorThread(server::alert, e -> stateTracker.detectorFailed(), Clock.SYSTEM, false, metrics);
    private final ScheduledExecutorService inlet = Executors.newSingleThreadScheduledExecutor();
    private volatile Runnable fault = () -> {};

    @BeforeEach
    void start() {
        thread.start(DetectorThread.DecisionLog.NONE);
    }

    @AfterEach
    void stop() {
        inlet.shutdownNow();
        thread.close();
        server.close();
        lsl.close();
    }

    /** The detector thread sticks in one sample, while samples keep arriving. */
    @Test
    void aHungDetectorIsBlindAndDelaysNoInletAndRecovers() throws Exception {
        StreamBinding binding = streaming();
        CompletableFuture<Void> release = new CompletableFuture<>();
        try (TestSubscriber controller = new TestSubscriber(server.ports().binary())) {
            controller.await(State.ARMED, Reason.NONE);
            fault = release::join;
            controller.await(State.BLIND, Reason.DETECTOR);

            for (int i = 0; i < DetectorThread.RING_SLOTS + 10; i++) {
                thread.offer(binding, 0, 0, new double[1]);
            }
            assertThat(metrics.get("brace.samples.dropped").functionCounter().count())
                    .isGreaterThanOrEqualTo(10);

            release.complete(null);
            controller.await(State.ARMED, Reason.NONE);
        }
    }

    @Test
    void aStreamThatReusesWiderRowsGetsOnlyItsOwnChannels() {
        CompletableFuture<double[]> received = new CompletableFuture<>();
        StreamBinding binding =
                binding(2, () -> SignalCondition.HEALTHY, (timeS, values) -> received.complete(values.clone()));

        thread.offer(binding, 0, 0, new double[] {3, 4});

        assertThat(received.join()).containsExactly(3, 4);
    }

    /** A bug in the detector throws, while samples keep arriving. */
    @Test
    void aDetectorThatThrowsIsBlind() throws Exception {
        streaming();
        try (TestSubscriber controller = new TestSubscriber(server.ports().binary())) {
            controller.await(State.ARMED, Reason.NONE);
            fault = () -> {
                throw new ArithmeticException();
            };
            controller.await(State.BLIND, Reason.DETECTOR);

            assertThat(server.status().detail()).contains("failed");
        }
    }

    @Test
    void sendsAnAlertOnAFreshSampleButNoneOnAStaleOne() throws Exception {
        Semaphore raised = new Semaphore(0);
        StreamBinding alerting = binding(1, () -> SignalCondition.HEALTHY, (timeS, values) -> {
            thread.score(0, timeS, 1);
            thread.alert(AlertKind.N1, timeS, 1, 1);
            raised.release();
        });
        stateTracker.present(0, alerting.liveness);
        try (TestSubscriber controller = new TestSubscriber(server.ports().binary())) {
            controller.await(State.STARTING, Reason.NO_DATA);
            thread.offer(alerting, 1, 21, new double[1]);
            thread.offer(alerting, 2, 0, new double[1]);
            raised.acquire(2);
            server.close();
            controller.await(State.DISARMED, Reason.SHUTDOWN);

            assertThat(controller.alerts()).extracting(Frame.Alert::timeS).containsExactly(2.0);
            assertThat(metrics.scrape()).contains("brace_alerts_withheld_total{why=\"stale\"} 1.0");
        }
    }

    @Test
    void allocatesNothingFromTheRingToTheAlert() throws InterruptedException {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        WalkingSimulation walker = new WalkingSimulation(LiveFixtures.walk(2, 120));
        StreamSpec eeg = walker.streams().get(0);
        InputPipeline pipeline = new Detector(LiveFixtures.MODEL, Engine.FROZEN, thread)
                .connect(LiveFixtures.MODEL.sensors().indexOf(Sensor.EEG), eeg);
        AtomicLong bytes = new AtomicLong();
        AtomicLong pushed = new AtomicLong();
        StreamBinding binding = binding(eeg.channels().size(), pipeline::condition, (timeS, values) -> {
            pipeline.push(timeS, values);
            bytes.set(threads.getCurrentThreadAllocatedBytes());
            pushed.incrementAndGet();
        });
        stateTracker.present(0, binding.liveness);

        // The Vector API allocates until the JIT has compiled it, so passes repeat until one is clean.
        long before;
        do {
            before = bytes.get();
            long first = pushed.get();
            SampleCursor cursor = walker.samples(0);
            for (long offered = 1; cursor.next(); offered++) {
                thread.offer(binding, cursor.timeS(), 0, cursor.values());
                while (offered % 1000 == 0 && pushed.get() < first + offered) {
                    Thread.sleep(1);
                }
            }
        } while (bytes.get() > before);

        assertThat(metrics.counter("brace.alerts", "kind", "n1").count()).isGreaterThan(30);
    }

    /** Makes an input that decides on every sample, and gets one every 5 ms. */
    private StreamBinding streaming() {
        StreamBinding binding = binding(1, () -> SignalCondition.HEALTHY, (timeS, values) -> {
            fault.run();
            thread.score(0, timeS, 0);
        });
        stateTracker.present(0, binding.liveness);
        inlet.scheduleWithFixedDelay(() -> thread.offer(binding, 0, 0, new double[1]), 0, 5, TimeUnit.MILLISECONDS);
        return binding;
    }

    private static StreamBinding binding(int channels, Supplier<SignalCondition> condition, SampleSink pipeline) {
        return new StreamBinding(
                0,
                pipeline,
                condition,
                channels,
                StreamBinding.newRows(channels + 1),
                new InputLiveness(System.nanoTime(), MAX_AGE, () -> "", () -> InputLimitations.Summary.NONE),
                new StageDelays(),
                new SampleHistory(8, 1),
                RecordedStream.NONE);
    }
}
