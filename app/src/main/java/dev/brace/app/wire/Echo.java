package dev.brace.app.wire;

/**
 * What ties a frame to the subscriber that it is for.
 *
 * @param nonce from that subscriber's latest request
 * @param heldUs from that request's arrival to the frame's sending
 */
public record Echo(long nonce, long heldUs) {
    /** For a subscriber that has not said hello. */
    public static final Echo NONE = new Echo(0, 0);
}
