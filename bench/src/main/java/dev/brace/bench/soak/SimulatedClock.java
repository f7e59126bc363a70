package dev.brace.bench.soak;

import dev.brace.app.server.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * A clock that moves on as soon as everyone is ready. The thread that made it plays the samples, and each of its waits
 * advances the clock by one step. A step never takes longer than in real time, so a thread that hangs is still noticed.
 */
final class SimulatedClock implements Clock {
    static final long STEP_NS = 10_000_000;

    private final Thread player = Thread.currentThread();
    private final Map<Thread, Long> wakeTimesNs = new ConcurrentHashMap<>();
    private volatile long nowNs = System.nanoTime();
    private Pace pace = new Pace(() -> false, () -> {});

    /** Says whether the work of the present step is done, and is told when a step ends without that. */
    record Pace(BooleanSupplier stepIsDone, Runnable onTimeOut) {}

    void setPace(Pace next) {
        pace = next;
    }

    @Override
    public long nowNs() {
        return nowNs;
    }

    @Override
    public void park(long durationNs) {
        if (Thread.currentThread().equals(player)) {
            step();
        } else {
            wakeTimesNs.put(Thread.currentThread(), nowNs + durationNs);
            LockSupport.parkNanos(durationNs);
        }
    }

    // Only the player writes the time. It yields while it waits, because parking would take longer than a step.
    @SuppressWarnings({"NonAtomicVolatileUpdate", "ThreadPriorityCheck"})
    private void step() {
        long limitNs = System.nanoTime() + STEP_NS;
        while (wakeDueThreads() || !pace.stepIsDone.getAsBoolean()) {
            if (System.nanoTime() - limitNs > 0) {
                pace.onTimeOut.run();
                break;
            }
            Thread.yield();
        }
        nowNs += STEP_NS;
    }

    /** Returns whether any thread is due, which it is until it has parked again. */
    private boolean wakeDueThreads() {
        boolean anyDue = false;
        for (Map.Entry<Thread, Long> thread : wakeTimesNs.entrySet()) {
            if (nowNs - thread.getValue() >= 0) {
                LockSupport.unpark(thread.getKey());
                anyDue = true;
            }
        }
        return anyDue;
    }
}
