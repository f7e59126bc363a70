package dev.brace.app.daemon.input;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** Adds up the delay of one input's decisions, stage by stage. The detector thread adds to it without allocating. */
public final class StageDelays {
    /** The stages between a sample and its decision. */
    public enum Stage {
        /**
         * This stage runs from the sample's time to its arrival: the device's own delay, its chunking and the
         * transport.
         */
        SOURCE,
        RING,
        DETECTOR
    }

    private final AtomicLongArray totalNs = new AtomicLongArray(3);
    private final AtomicLong count = new AtomicLong();

    void add(long sampledNs, long arrivedNs, long takenNs, long decidedNs) {
        totalNs.addAndGet(0, arrivedNs - sampledNs);
        totalNs.addAndGet(1, takenNs - arrivedNs);
        totalNs.addAndGet(2, decidedNs - takenNs);
        count.incrementAndGet();
    }

    public long count() {
        return count.get();
    }

    public double totalS(Stage stage) {
        return totalNs.get(
                        switch (stage) {
                            case SOURCE -> 0;
                            case RING -> 1;
                            case DETECTOR -> 2;
                        })
                / 1e9;
    }

    double meanMs(Stage stage) {
        return 1e3 * totalS(stage) / count();
    }
}
