package dev.brace.app.server;

import dev.brace.app.protocol.Frame;

/**
 * Receives the frames that subscribers were sent, in order, on a thread of its own. It may block, and delays no alert.
 */
@FunctionalInterface
public interface FrameListener {
    FrameListener NONE = (frame, sentS) -> {};

    /**
     * Receives an alert, an unconfirmed perturbation, or a heartbeat with a new status: the first of the run, each
     * change, and the shutdown frame, which arrives before {@link AlertServer#close()} returns.
     *
     * @param sentS the LSL time of sending
     */
    void sent(Frame frame, double sentS);

    /** Receives what a controller did about an alert. Acknowledgements have another thread than the frames. */
    default void acknowledged(Acknowledgement acknowledgement) {}
}
