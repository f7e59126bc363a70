package dev.brace.app.daemon.input;

import dev.brace.app.protocol.Kind;
import dev.brace.app.recording.RecordedStream;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.DetectorListener;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SleepingWaitStrategy;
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
 * The ring that every inlet writes to, and the one thread that feeds the detector from it.
 *
 * <p>The thread parks when the ring is empty and each sample unparks it. Disruptor's own strategies either take a lock,
 * spin a core, or sleep through a sample's arrival; this costs one wake-up instead.
 */
public final class DetectorThread implements DetectorListener, AutoCloseable {
    /** Two seconds at 2000 Hz. */
    static final int RING_SLOTS = 4096;

    /** An input that gives no scores still has its turns noted, this far apart. */
    private static final double TURN_S = 0.02;

    private static final long CLOSE_LIMIT_MS = 500;

    /** Takes alerts on the detector thread, so it must not block, lock or allocate. */
    @FunctionalInterface
    public interface Alerts {
        void alert(Kind kind, double timeS, float confidence, int sensors, long sampledNs);
    }

    /** Hears, on the detector thread and under its rules, what is worth recording. */
    @FunctionalInterface
    public interface Notes {
        Notes NONE = (lane, input, kind, timeS, value) -> {};

        /** An alert, unless the kind is {@code NONE}. Then the lane has had a turn, with a score unless that is NaN. */
        void note(RecordedStream lane, int input, Kind kind, double timeS, float value);
    }

    /** A slot of the ring. Its values are in the link's row of the same number. */
    private static final class Sample {
        @Nullable
        StreamBinding link;

        double timeS;
        long sampledNs;
        long arrivedNs;
    }

    // Nobody waits through the ring, so its strategy is one whose signal does nothing.
    private final RingBuffer<Sample> ring =
            RingBuffer.createMultiProducer(Sample::new, RING_SLOTS, new SleepingWaitStrategy());
    private final EventPoller<Sample> poller = ring.newPoller();
    private final Thread thread = new Thread(this::run, "brace-detector");
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong decisions = new AtomicLong();
    private final AtomicLongArray raisedAgeNs = new AtomicLongArray(1 << Byte.SIZE);
    private final double[] latestScore = new double[1];
    private final Alerts alerts;

    private final boolean spin;
    private final Consumer<Throwable> onFailure;
    private volatile boolean closing;
    private Sample current = new Sample();
    private long takenNs;
    private Notes notes = Notes.NONE;

    public DetectorThread(Alerts alerts, Consumer<Throwable> onFailure, boolean spin, MeterRegistry metrics) {
        this.spin = spin;
        this.alerts = alerts;

        this.onFailure = onFailure;
        // The first call loads classes, which is no work for the detector thread.
        wireKind(AlertKind.TEST);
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

    /** Begins to take samples. */
    public void start(Notes keeper) {
        notes = keeper;
        thread.start();
    }

    /**
     * Copies a sample into the ring, from any thread. When the ring is full it is dropped: an inlet never waits.
     *
     * @param lagS how far {@code timeS} is behind the local LSL clock; NaN if that is not known
     */
    public void offer(StreamBinding link, double timeS, double lagS, double[] values) {
        long arrivedNs = System.nanoTime();
        long sampledNs = link.vitals.arrived(arrivedNs, lagS);
        try {
            long sequence = ring.tryNext();
            Sample sample = ring.get(sequence);
            sample.link = link;
            sample.timeS = timeS;
            sample.sampledNs = sampledNs;
            sample.arrivedNs = arrivedNs;
            System.arraycopy(values, 0, row(link, sequence), 0, values.length);
            ring.publish(sequence);
        } catch (InsufficientCapacityException full) {
            dropped.incrementAndGet();
        }
        LockSupport.unpark(thread);
    }

    /** The samples that the detector has yet to take. */
    public long waiting() {
        return RING_SLOTS - ring.remainingCapacity();
    }

    /** How old its sample was when the latest alert of this kind was raised. */
    public long raisedAgeNs(Kind kind) {
        return raisedAgeNs.get(kind.code());
    }

    @Override
    public void score(int input, double timeS, float score) {
        StreamBinding link = Objects.requireNonNull(current.link);
        long nowNs = System.nanoTime();
        if (link.vitals.decided(nowNs, sampledNs(timeS), link.condition.get())) {
            link.delays.add(current.sampledNs, current.arrivedNs, takenNs, nowNs);
        }
        latestScore[0] = score;
        link.scores.push(timeS, latestScore);
        noteTurn(link, score);
        decisions.incrementAndGet();
    }

    @Override
    public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
        Kind wired = wireKind(kind);
        raisedAgeNs.set(wired.code(), System.nanoTime() - sampledNs(timeS));
        alerts.alert(wired, timeS, confidence, sensors, sampledNs(timeS));
        notes.note(RecordedStream.NONE, 0, wired, timeS, confidence);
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
        EventPoller.Handler<Sample> handler = this::feed;
        try {
            // What is in the ring at the close is decided on too, since it has been recorded.
            while (!closing || poller.getSequence().get() < ring.getCursor()) {
                if (poller.poll(handler) != EventPoller.PollState.PROCESSING && !closing) {
                    idle();
                }
            }
        } catch (Exception | Error e) {
            // Nothing is known about a detector that has thrown, so it makes no further decision.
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

    private boolean feed(Sample sample, long sequence, boolean endOfBatch) {
        StreamBinding link = Objects.requireNonNull(sample.link);
        current = sample;
        takenNs = System.nanoTime();
        link.feed.push(sample.timeS, row(link, sequence));
        link.vitals.consumed(System.nanoTime(), sample.sampledNs, link.condition.get());
        if (Math.abs(sample.timeS - link.notedS) > TURN_S) {
            noteTurn(link, Float.NaN);
        }
        return true;
    }

    private void noteTurn(StreamBinding link, float score) {
        link.notedS = current.timeS;
        notes.note(link.lane, link.input, Kind.NONE, current.timeS, score);
    }

    private long sampledNs(double timeS) {
        return current.sampledNs - (long) (1e9 * Math.max(0, current.timeS - timeS));
    }

    private static double[] row(StreamBinding link, long sequence) {
        return link.rows[(int) (sequence % RING_SLOTS)];
    }

    private static Kind wireKind(AlertKind kind) {
        return switch (kind) {
            case PERTURBATION -> Kind.PERTURBATION;
            case N1 -> Kind.N1;
            case INSTABILITY -> Kind.INSTABILITY;
            case TEST -> Kind.TEST;
        };
    }
}
