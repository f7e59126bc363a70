package dev.brace.io.lsl.backend;

import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.StreamInfo;
import java.util.function.DoubleSupplier;

/**
 * Passes a connection's samples to an inlet's listener with timestamps corrected to the local clock, and stops once
 * closed. Only a close contends for the lock.
 */
public final class InletDispatcher {
    /**
     * One measurement moves the offset by at most this much. That is less than a sample at any EEG rate, yet faster
     * than clocks drift.
     */
    private static final double MAX_OFFSET_STEP_S = 1e-4;

    /** A change this large is not drift. One of the clocks was set, and the timestamps have jumped with it. */
    private static final double CLOCK_JUMP_S = 0.05;

    /**
     * A search can miss a source, so one that has sent a sample this recently is not taken to have been replaced. A
     * built-in search goes on for longer than this after its last query, so it ends the old stream before it reports
     * the new one.
     */
    private static final double SILENCE_S = 0.05;

    private final InletListener listener;
    private final DoubleSupplier clock;
    private double offsetS;
    private boolean hasOffset;
    private String lastReason = "";
    private double silentFromS = Double.POSITIVE_INFINITY;
    private volatile boolean replaced;
    private volatile boolean closed;

    public InletDispatcher(InletListener listener, DoubleSupplier clock) {
        this.listener = listener;
        this.clock = clock;
    }

    public synchronized void connected(StreamInfo stream) {
        offsetS = 0;
        hasOffset = false;
        lastReason = "";
        silentFromS = clock.getAsDouble();
        if (!isEnded()) {
            listener.connected(stream);
        }
    }

    /** Takes a measurement of local minus remote time, whose true value lies within {@code errorS} of it. */
    public synchronized void updateClockOffset(double measuredS, double errorS) {
        // Two programs on one machine share a clock, so an offset within the measurement error counts as zero.
        double changeS = (Math.abs(measuredS) <= errorS ? 0 : measuredS) - offsetS;
        boolean applyAtOnce = !hasOffset || Math.abs(changeS) > CLOCK_JUMP_S + errorS;
        offsetS += applyAtOnce ? changeS : Math.max(-MAX_OFFSET_STEP_S, Math.min(MAX_OFFSET_STEP_S, changeS));
        hasOffset = true;
        if (!isEnded()) {
            listener.clockOffset(clock.getAsDouble(), offsetS);
        }
    }

    public synchronized void sample(double remoteTimeS, double[] values) {
        silentFromS = clock.getAsDouble();
        if (!isEnded()) {
            listener.sample(toLocalTimeS(remoteTimeS), values);
        }
    }

    public synchronized void marker(double remoteTimeS, String[] texts) {
        silentFromS = clock.getAsDouble();
        if (!isEnded()) {
            listener.marker(toLocalTimeS(remoteTimeS), texts);
        }
    }

    public synchronized void endOfBatch() {
        if (!isEnded()) {
            listener.endOfBatch();
        }
    }

    /** Returns whether the present connection should end, because the inlet was closed or its source replaced. */
    public boolean isEnded() {
        return closed || replaced;
    }

    boolean isClosed() {
        return closed;
    }

    /** Ends a silent connection. A liblsl outlet that closes while its program goes on may leave the socket open. */
    synchronized void onSuccessorFound() {
        if (clock.getAsDouble() - silentFromS > SILENCE_S) {
            lost("the source has restarted");
            replaced = true;
        }
    }

    /** Reports that the connection has ended, and gets ready for the next. */
    synchronized void disconnected(String reason) {
        lost(reason);
        replaced = false;
    }

    private void lost(String reason) {
        silentFromS = Double.POSITIVE_INFINITY;
        if (!isEnded() && !reason.equals(lastReason)) {
            lastReason = reason;
            listener.lost(reason);
        }
    }

    synchronized void close() {
        closed = true;
    }

    /** A sample without a usable timestamp gets the time of its arrival. */
    private double toLocalTimeS(double remoteTimeS) {
        return Double.isFinite(remoteTimeS) ? remoteTimeS + offsetS : clock.getAsDouble();
    }
}
