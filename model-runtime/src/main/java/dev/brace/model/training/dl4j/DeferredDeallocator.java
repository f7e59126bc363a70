package dev.brace.model.training.dl4j;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.memory.Deallocatable;
import org.nd4j.linalg.api.memory.deallocation.DeallocatorService;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Keeps the native buffers that a call into DL4J makes from being freed until the call returns. ND4J 1.0.0-M2.1 drops
 * its last reference to a temporary buffer before native code has read it. A garbage collection at that moment, which
 * another training thread can start, would free the buffer and crash the JVM.
 */
final class DeferredDeallocator extends DeallocatorService {
    private static final ThreadLocal<@Nullable List<Deallocatable>> IN_USE = new ThreadLocal<>();

    private DeferredDeallocator() {}

    /** Replaces ND4J's own service, for which it has no setter. */
    static void install() {
        try {
            Field service = Nd4j.class.getDeclaredField("deallocatorService");
            service.setAccessible(true);
            service.set(null, new DeferredDeallocator());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of ND4J keeps its deallocator elsewhere", e);
        }
    }

    /** Makes a call into DL4J. Such calls must not be nested. */
    static <T> T call(Supplier<T> work) {
        IN_USE.set(new ArrayList<>());
        try {
            return work.get();
        } finally {
            IN_USE.remove();
        }
    }

    static void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    @Override
    public void pickObject(Deallocatable buffer) {
        super.pickObject(buffer);
        List<Deallocatable> inUse = IN_USE.get();
        if (inUse != null) {
            inUse.add(buffer);
        }
    }
}
