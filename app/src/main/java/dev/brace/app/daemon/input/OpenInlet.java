package dev.brace.app.daemon.input;

import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** An LSL inlet and its present connection. */
final class OpenInlet implements InletListener, AutoCloseable {
    private final StreamInfo resolved;
    private final long openedNs = System.nanoTime();
    private final BiFunction<OpenInlet, StreamInfo, StreamConnection> connector;
    private final Inlet inlet;
    private volatile @Nullable StreamConnection connection;
    private volatile String lossReason = "";

    OpenInlet(StreamInfo resolved, Lsl lsl, BiFunction<OpenInlet, StreamInfo, StreamConnection> connector) {
        this.resolved = resolved;
        this.connector = connector;
        inlet = lsl.inlet(resolved, this);
    }

    @Nullable
    StreamConnection connection() {
        return connection;
    }

    /**
     * Returns the stream that this inlet is connected to. After the source restarts, that is not the one it was opened
     * for.
     */
    StreamInfo stream() {
        StreamConnection present = connection;
        return present == null ? resolved : present.stream;
    }

    /** Returns whether the inlet is new and has neither connected nor failed yet. */
    boolean isPending(Duration limit) {
        return connection == null && lossReason.isEmpty() && System.nanoTime() - openedNs < limit.toNanos();
    }

    /** Returns why the last connection broke or could not be made. */
    String lossReason() {
        return lossReason.isEmpty() ? "it gave no reason" : lossReason;
    }

    @Override
    public void connected(StreamInfo stream) {
        connection = connector.apply(this, stream);
    }

    @Override
    public void sample(double timeS, double[] values) {
        StreamConnection present = connection;
        if (present != null) {
            present.sample(timeS, values);
        }
    }

    @Override
    public void marker(double timeS, String[] texts) {
        StreamConnection present = connection;
        if (present != null) {
            present.marker(timeS, texts);
        }
    }

    @Override
    public void lost(String reason) {
        lossReason = reason;
        connection = null;
    }

    @Override
    public void close() {
        inlet.close();
        connection = null;
    }
}
