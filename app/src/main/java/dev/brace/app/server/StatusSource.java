package dev.brace.app.server;

import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Sensor;
import java.util.Map;

/** Supplies what the heartbeats report. The sender thread calls it, so it must not block. */
@FunctionalInterface
public interface StatusSource {
    /** Returns the status at a time on the daemon's {@link Clock}. */
    Status statusAt(long nowNs);

    /**
     * Returns the estimated share of slips that each of the model's sensors would find now. It changes all the time, so
     * it is no part of the status. It is asked only for a JSON subscriber's heartbeat, and may allocate.
     */
    default Map<Sensor, Double> sensitivity() {
        return Map.of();
    }
}
