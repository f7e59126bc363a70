package dev.brace.app.server;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Status;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes sent frames to the frame listener and the LSL marker stream, and lines to the log. Each has its own thread, so
 * that none delays another.
 */
final class AlertFanOut implements AutoCloseable {
    private final Lsl lsl;
    private final FrameListener listener;
    private final Consumer<String> log;
    private final BackgroundWorker listenerWorker;
    private final BackgroundWorker markerWorker;
    private final BackgroundWorker logWorker;
    private volatile @Nullable Outlet markers;
    private final ArrayDeque<Sent> pending = new ArrayDeque<>();
    private @Nullable Status lastStatus;

    private record Sent(Frame frame, double timeS) {}

    AlertFanOut(Lsl lsl, FrameListener listener, Consumer<String> log, MeterRegistry metrics) {
        this.lsl = lsl;
        this.listener = listener;
        this.log = log;
        listenerWorker = new BackgroundWorker("observer", metrics);
        markerWorker = new BackgroundWorker("markers", metrics);
        logWorker = new BackgroundWorker("log", metrics);
    }

    /** The source id is the same after a restart, so that a recorder reconnects to the stream. */
    void publishMarkers(int port) {
        markers = lsl.outlet(StreamInfo.markers(AlertServer.MARKER_STREAM, "brace-alerts-" + port));
    }

    /**
     * Only queues the frame, because waking other threads now would take the core from a subscriber on this machine.
     */
    void sent(Frame frame) {
        if (!frame.isAlert() && !frame.isUnconfirmed()) {
            if (frame.status().equals(lastStatus)) {
                return;
            }
            lastStatus = frame.status();
        }
        pending.add(new Sent(frame, lsl.nowS()));
    }

    /** Passes on the queued frames. Only the sender thread may call this and {@link #sent}. */
    void flush() {
        while (!pending.isEmpty()) {
            Sent sent = pending.remove();
            Frame.Alert alert = sent.frame.alert();
            Outlet outlet = markers;
            if (sent.frame.isAlert() && outlet != null) {
                markerWorker.run(() ->
                        outlet.pushMarker(alert.timeS(), "brace_" + alert.kind().id()));
            }
            listenerWorker.run(() -> listener.sent(sent.frame, sent.timeS));
        }
    }

    double nowS() {
        return lsl.nowS();
    }

    void log(String line) {
        logWorker.run(() -> log.accept(line));
    }

    @Override
    public void close() {
        markerWorker.close();
        listenerWorker.close();
        logWorker.close();
        Outlet outlet = markers;
        markers = null;
        if (outlet != null) {
            outlet.close();
        }
    }
}
