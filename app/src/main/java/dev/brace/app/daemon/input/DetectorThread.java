package dev.brace.app.daemon.input;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SleepingWaitStrategy;
import dev.brace.app.recording.RecordedStream;
import dev.brace.app.server.Clock;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.DetectorListener;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Owns the Disruptor ring that every inlet writes to, and the one thread that runs the detector on its samples.
 *
 * <p>The thread parks when the ring is empty, and each sample unparks it. Disruptor's own wait strategies take a lock,
 * spin a core, or sleep through a sample's arrival. Parking costs one wake-up instead.
 */
public final class DetectorThread implements DetectorListener, AutoCloseable {
    /** The ring holds two seconds of samples at 2000 Hz. */
    static final int RING_SLOTS = 4096;

    /** An input that gives no scores still has its progress logged at this interval. */
    private static final double PROGRESS_INTERVAL_S = 0.02;

    private static final long CLOSE_LIMIT_MS = 500;

    /**
     * Receives alerts on the detector thread, so it must not block, lock or allocate. The kind {@code NONE} says that
     * the EEG did not confirm the latest perturbation.
     */
    @FunctionalInterface
    public interface AlertConsumer {
        void alert(AlertKind kind, double timeS, float confidence, int sensors, long bodyState, long sampledNs);
    }

    /** Receives what the recording needs from the detector thread. It must not block, lock or allocate. */
    @FunctionalInterface
    public interface DecisionLog {
        DecisionLog NONE = (recorded, input, kind, timeS, value) -> {};

        /**
         * Logs an alert, unless the kind is {@code NONE}. In that case it logs how far the detector has read this
         * stream, with a score unless the value is NaN.
         */
        void add(RecordedStream recorded, int input, AlertKind kind, double timeS, float value);
    }

    /** A slot of the ring. The sample's values are in the binding's row of the same number. */
    private static final class Sample {
        @Nullable
        StreamBinding binding;

        double timeS;
        long sampledNs;
        long arrivedNs;
    }

    // No thread waits on the ring itself, so the wait strategy is one whose signal costs nothing.
    private final RingBuffer<Sample> ring =
            RingBuffer.createMultiProducer(Sample::new, RING_SLOTS, new SleepingWaitStrategy());
    private final EventPoller<Sample> poller = ring.newPoller();
    private final Thread thread = new Thread(this::run, "brace-detector");
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong decisions = new AtomicLong();
    private final AtomicLongArray raisedAgeNs = new AtomicLongArray(1 << Byte.SIZE);
    private final double[] latestScore = new double[1];
    private final AlertConsumer alerts;
    private final Clock clock;
    private final boolean spin;
    private final Consumer<Throwable> onFailure;
    private volatile boolean closing;
    private Sample current = new Sample();
    private long takenNs;
    private long bodyState;
    private DecisionLog decisionLog = DecisionLog.NONE;

    public DetectorThread(
            AlertConsumer alerts, Consumer<Throwable> onFailure, Clock clock, boolean spin, MeterRegistry metrics) {
        this.alerts = alerts;
        this.onFailure = onFailure;
        this.clock = clock;
        this.spin = spin;
        ring.addGatingSequences(poller.getSequence());
        FunctionCounter.builder("brace.samples", ring, r -> r.getCursor() + 1.0).register(metrics);
        FunctionCounter.builder("brace.samples.dropped", dropped, AtomicLong::get)
                .register(metrics);
        FunctionCounter.builder("brace.decisions", decisions, AtomicLong::get).register(metrics);
        Gauge.builder("brace.ring.waiting", this::waiting).register(metrics);
        FunctionCounter.builder("brace.detector.allocated.bytes", thread, MemoryMetrics::allocatedBytes)
                .register(metrics);
        thread.setDaemon(true);
    }

    public void start(DecisionLog log) {
        decisionLog = log;
        thread.start();
    }

    /**
     * Copies a sample into the ring, from any thread. The sample is dropped if the ring is full, so that the inlet does
     * not wait.
     *
     * @param lagS how far {@code timeS} is behind the local LSL clock; NaN if that is not known
     */
    public void offer(StreamBinding binding, double timeS, double lagS, double[] values) {
        long arrivedNs = clock.nowNs();
        long sampledNs = binding.liveness.arrived(arrivedNs, lagS);
        try {
            long sequence = ring.tryNext();
            Sample sample = ring.get(sequence);
            sample.binding = binding;
            sample.timeS = timeS;
            sample.sampledNs = sampledNs;
            sample.arrivedNs = arrivedNs;
            System.arraycopy(values, 0, row(binding, sequence), 0, values.length);
            ring.publish(sequence);
        } catch (InsufficientCapacityException full) {
            dropped.incrementAndGet();
        }
        LockSupport.unpark(thread);
    }

    long nowNs() {
        return clock.nowNs();
    }

    /** Returns the number of samples that the detector has not yet processed. */
    public long waiting() {
        return RING_SLOTS - ring.remainingCapacity();
    }

    /** Returns the age of the sample at the moment when the latest alert of this kind was raised. */
    public long raisedAgeNs(AlertKind kind) {
        return raisedAgeNs.get(kind.code());
    }

    @Override
    public void score(int input, double timeS, float score) {
        StreamBinding binding = Objects.requireNonNull(current.binding);
        long nowNs = clock.nowNs();
        if (binding.liveness.decided(nowNs, sampledNs(timeS))) {
            binding.delays.add(current.sampledNs, current.arrivedNs, takenNs, nowNs);
        }
        latestScore[0] = score;
        binding.scores.push(timeS, latestScore);
        logProgress(binding, score);
        decisions.incrementAndGet();
    }

    @Override
    public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
        raisedAgeNs.set(kind.code(), clock.nowNs() - sampledNs(timeS));
        alerts.alert(kind, timeS, confidence, sensors, bodyState, sampledNs(timeS));
        bodyState = 0;
        decisionLog.add(RecordedStream.NONE, 0, kind, timeS, confidence);
    }

    @Override
    public void bodyState(long packed) {
        bodyState = packed;
    }

    @Override
    public void unconfirmed(double timeS) {
        alerts.alert(AlertKind.NONE, timeS, 0, 0, 0, sampledNs(timeS));
    }

    @Override
    public void close() {
        closing = true;
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSE_LIMIT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        EventPoller.Handler<Sample> handler = this::process;
        try {
            // Samples that are in the ring at closing are processed too, because they have been recorded.
            while (!closing || poller.getSequence().get() < ring.getCursor()) {
                if (poller.poll(handler) != EventPoller.PollState.PROCESSING && !closing) {
                    idle();
                }
            }
        } catch (Exception | Error e) {
            // A detector that has thrown is in an unknown state, so it makes no further decision.
            onFailure.accept(e);
        }
    }

    private void idle() {
        if (spin) {
            Thread.onSpinWait();
        } else {
            LockSupport.park();
        }
    }

    private boolean process(Sample sample, long sequence, boolean endOfBatch) {
        StreamBinding binding = Objects.requireNonNull(sample.binding);
        current = sample;
        takenNs = clock.nowNs();
        System.arraycopy(row(binding, sequence), 0, binding.values, 0, binding.values.length);
        binding.pipeline.push(sample.timeS, binding.values);
        binding.liveness.consumed(clock.nowNs(), sample.sampledNs, binding.condition.get());
        if (Math.abs(sample.timeS - binding.progressLoggedS) > PROGRESS_INTERVAL_S) {
            logProgress(binding, Float.NaN);
        }
        return true;
    }

    private void logProgress(StreamBinding binding, float score) {
        binding.progressLoggedS = current.timeS;
        decisionLog.add(binding.recorded, binding.input, AlertKind.NONE, current.timeS, score);
    }

    private long sampledNs(double timeS) {
        return current.sampledNs - (long) (1e9 * Math.max(0, current.timeS - timeS));
    }

    private static double[] row(StreamBinding binding, long sequence) {
        return binding.rows[(int) (sequence % RING_SLOTS)];
    }
}
