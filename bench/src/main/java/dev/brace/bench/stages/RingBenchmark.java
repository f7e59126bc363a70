package dev.brace.bench.stages;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SleepingWaitStrategy;
import dev.brace.dsp.signal.SampleSink;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Measures copying one hop of samples into a ring buffer and polling them out. The ring is configured like the
 * daemon's, but one thread does both ends, so the wake-up between threads shows only in the wire-to-wire benchmark.
 */
@State(Scope.Thread)
public class RingBenchmark {
    private static final int SLOTS = 4096;

    private static final class Slot {
        double timeS;
    }

    private final RingBuffer<Slot> ring = RingBuffer.createMultiProducer(Slot::new, SLOTS, new SleepingWaitStrategy());
    private final EventPoller<Slot> poller = ring.newPoller();
    private final StageWorkload workload = new StageWorkload();
    private final double[][] rows =
            new double[SLOTS][workload.stream().channels().size()];
    private final SampleSink producer = this::offer;
    private final EventPoller.Handler<Slot> consumer = this::consume;
    private double lastValue;

    @Setup
    public void addGatingSequence() {
        ring.addGatingSequences(poller.getSequence());
    }

    @Benchmark
    public double ring() throws Exception {
        workload.pushHop(producer);
        poller.poll(consumer);
        return lastValue;
    }

    private void offer(double timeS, double[] values) {
        try {
            long sequence = ring.tryNext();
            ring.get(sequence).timeS = timeS;
            System.arraycopy(values, 0, rows[(int) (sequence % SLOTS)], 0, values.length);
            ring.publish(sequence);
        } catch (InsufficientCapacityException e) {
            throw new IllegalStateException("the ring is emptied at every hop", e);
        }
    }

    private boolean consume(Slot slot, long sequence, boolean endOfBatch) {
        lastValue = slot.timeS + rows[(int) (sequence % SLOTS)][0];
        return true;
    }
}
