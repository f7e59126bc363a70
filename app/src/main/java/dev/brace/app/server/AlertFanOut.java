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

/** Tells the observer, the LSL marker stream and the log. Each has a thread, so that none holds up another. */
final class AlertFanOut implements AutoCloseable {
    private final Lsl lsl;
    private final FrameListener observer;
    private final Consumer<String> log;
    private final BackgroundWorker observing;
    private final BackgroundWorker marking;
    private final BackgroundWorker logging;
    private volatile @Nullable Outlet markers;
    private final ArrayDeque<Sent> untold = new ArrayDeque<>();
    private @Nullable Status told;

    private record Sent(Frame frame, double timeS) {}

    AlertFanOut(Lsl lsl, FrameListener observer, Consumer<String> log, MeterRegistry metrics) {
        this.lsl = lsl;
        this.observer = observer;
        this.log = log;
        observing = new BackgroundWorker("observer", metrics);
        marking = new BackgroundWorker("markers", metrics);
        logging = new BackgroundWorker("log", metrics);
    }

    /** The source id outlives a restart, so that a recorder takes the stream up again. */
    void publishMarkers(int port) {
        markers = lsl.outlet(StreamInfo.markers(AlertServer.MARKER_STREAM, "brace-alerts-" + port));
    }

    /** Only notes it, since waking threads now would keep a subscriber on this machine from its core. */
    void sent(Frame frame) {
        if (!frame.isAlert()) {
            if (frame.status().equals(told)) {
                return;
            }
            told = frame.status();
        }
        untold.add(new Sent(frame, lsl.nowS()));
    }

    /** Passes on what has been noted. This and {@link #sent} are for the sender thread only. */
    void tell() {
        while (!untold.isEmpty()) {
            Sent sent = untold.remove();
            Frame.Alert alert = sent.frame.alert();
            Outlet outlet = markers;
            if (sent.frame.isAlert() && outlet != null) {
                marking.run(() ->
                        outlet.pushMarker(alert.timeS(), "brace_" + alert.kind().id()));
            }
            observing.run(() -> observer.sent(sent.frame, sent.timeS));
        }
    }

    double nowS() {
        return lsl.nowS();
    }

    void log(String line) {
        logging.run(() -> log.accept(line));
    }

    @Override
    public void close() {
        marking.close();
        observing.close();
        logging.close();
        Outlet outlet = markers;
        markers = null;
        if (outlet != null) {
            outlet.close();
        }
    }
}
