package dev.brace.model.inference.frozen;

import com.sun.management.ThreadMXBean;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.inference.network.Shape;
import dev.brace.model.inference.network.SlidingScorer;
import java.lang.management.ManagementFactory;
import java.util.Random;

/** Measures what a frozen network still allocates once the JIT has had time to compile it. */
final class AllocationProbe {
    private static final Shape WINDOW = new Shape(20, 5);

    private AllocationProbe() {}

    /** Prints the bytes for three networks, which together call every method of the kernel. */
    public static void main(String[] arguments) {
        System.out.print(Kernel.FASTEST.getClass().getSimpleName() + " " + bytes(Architecture.CNN, 16) + " "
                + bytes(Architecture.GRU, 32) + " " + bytes(Architecture.EEGNET, 32));
    }

    /** Returns the bytes that the last 1,000 decisions allocated. */
    static long bytes(Architecture architecture, int units) {
        Scorer frozen = new FrozenNetwork(architecture.create(WINDOW, units, new Random(1)));
        SlidingScorer sliding = frozen.sliding();
        float[] values = new float[WINDOW.size()];
        Random random = new Random(2);
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = 1;
        for (int round = 0; round < 500 && bytes > 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 1000; i++) {
                frozen.score(values, 0);
                sliding.scoreNext(values, 0);
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }
        return bytes;
    }
}
