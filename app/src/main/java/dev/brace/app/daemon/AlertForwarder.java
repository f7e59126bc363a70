package dev.brace.app.daemon;

import dev.brace.app.daemon.input.DetectorThread;
import dev.brace.app.protocol.Kind;
import dev.brace.app.server.AlertServer;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Hands the detector's alerts to a server, which is made after the detector and before its first sample. */
final class AlertForwarder implements DetectorThread.Alerts {
    private volatile @Nullable AlertServer server;

    AlertForwarder to(AlertServer opened) {
        server = opened;
        return this;
    }

    @Override
    public void alert(Kind kind, double timeS, float confidence, int sensors, long sampledNs) {
        Objects.requireNonNull(server).alert(kind, timeS, confidence, sensors, sampledNs);
    }
}
