package dev.brace.app.daemon;

import dev.brace.app.daemon.input.DetectorThread;
import dev.brace.app.server.AlertServer;
import dev.brace.model.AlertKind;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Forwards the detector's alerts to the server, which is constructed after the detector but before its first sample.
 */
final class AlertForwarder implements DetectorThread.AlertConsumer {
    private volatile @Nullable AlertServer server;

    AlertForwarder to(AlertServer opened) {
        server = opened;
        return this;
    }

    @Override
    public void alert(AlertKind kind, double timeS, float confidence, int sensors, long bodyState, long sampledNs) {
        Objects.requireNonNull(server).alert(kind, timeS, confidence, sensors, bodyState, sampledNs);
    }
}
