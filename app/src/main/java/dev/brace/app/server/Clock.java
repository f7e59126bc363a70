package dev.brace.app.server;

import java.util.concurrent.locks.LockSupport;

/** The daemon's time. A benchmark replaces it, to run hours of a trial in minutes. */
public interface Clock {
    Clock SYSTEM = new Clock() {
        @Override
        public long nowNs() {
            return System.nanoTime();
        }

        @Override
        public void park(long durationNs) {
            LockSupport.parkNanos(durationNs);
        }
    };

    long nowNs();

    /** Waits for this long at most. It may return sooner, and does so when the thread is unparked. */
    void park(long durationNs);
}
