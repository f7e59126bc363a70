package dev.brace.app.server;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SleepingWaitStrategy;
import dev.brace.model.AlertKind;
import java.util.function.Consumer;

/** Passes alerts from any thread to the sender thread without locking, waiting or allocating. */
final class AlertQueue {
    private static final int CAPACITY = 256;

    /** A queued alert, or the end of a confirmation window if it has no kind. The queue reuses the object. */
    static final class Entry {
        AlertKind kind = AlertKind.NONE;
        double timeS;
        float confidence;
        int sensors;
        long bodyState;
        long sampledNs;
    }

    // No thread waits on the ring itself, so the wait strategy is one whose signal costs nothing.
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

    /** Returns false if the queue is full. */
    boolean offer(AlertKind kind, double timeS, float confidence, int sensors, long bodyState, long sampledNs) {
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
        entry.bodyState = bodyState;
        entry.sampledNs = sampledNs;
        ring.publish(sequence);
        return true;
    }

    boolean isEmpty() {
        return ring.getCursor() == poller.getSequence().get();
    }

    /** Passes the waiting alerts to the consumer, and returns whether there were any. */
    boolean drain() {
        try {
            return poller.poll(handler) == EventPoller.PollState.PROCESSING;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
