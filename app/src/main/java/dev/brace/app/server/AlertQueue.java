package dev.brace.app.server;

import dev.brace.app.protocol.Kind;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SleepingWaitStrategy;
import java.util.function.Consumer;

/** Carries alerts from any thread to one, without a lock, a wait or garbage. */
final class AlertQueue {
    private static final int CAPACITY = 256;

    /** An alert on its way. The queue reuses it. */
    static final class Entry {
        Kind kind = Kind.NONE;
        double timeS;
        float confidence;
        int sensors;
        long sampledNs;
    }

    // Nobody waits through the ring, so its strategy is one whose signal does nothing.
    private final RingBuffer<Entry> ring =
            RingBuffer.createMultiProducer(Entry::new, CAPACITY, new SleepingWaitStrategy());
    private final EventPoller<Entry> poller = ring.newPoller();
    private final EventPoller.Handler<Entry> handler;

    AlertQueue(Consumer<Entry> consumer) {
        ring.addGatingSequences(poller.getSequence());
        handler = (entry, sequence, last) -> {
            consumer.accept(entry);
            return true;
        };
    }

    /** False when the queue is full. */
    boolean offer(Kind kind, double timeS, float confidence, int sensors, long sampledNs) {
        long sequence;
        try {
            sequence = ring.tryNext();
        } catch (InsufficientCapacityException full) {
            return false;
        }
        Entry entry = ring.get(sequence);
        entry.kind = kind;
        entry.timeS = timeS;
        entry.confidence = confidence;
        entry.sensors = sensors;
        entry.sampledNs = sampledNs;
        ring.publish(sequence);
        return true;
    }

    boolean isEmpty() {
        return ring.getCursor() == poller.getSequence().get();
    }

    /** Gives the consumer whatever is waiting, and says whether anything was. */
    boolean drain() throws Exception {
        return poller.poll(handler) == EventPoller.PollState.PROCESSING;
    }
}
