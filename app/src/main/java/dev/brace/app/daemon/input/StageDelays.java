package dev.brace.app.daemon.input;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** Where one input's decisions have spent their time. The detector thread adds to it, without allocating. */
public final class StageDelays {
    /** The way from a sample to its decision. */
    public enum Stage {
        /** The device's own delay, its chunking and the transport: from the sample's time to its arrival. */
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
