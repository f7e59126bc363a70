package dev.brace.app.protocol;

/**
 * What ties a frame to the subscriber that it is for.
 *
 * @param nonce from that subscriber's latest request
 * @param heldUs from that request's arrival to the frame's sending
 */
public record NonceEcho(long nonce, long heldUs) {
    /** For a subscriber that has not said hello. */
    public static final NonceEcho NONE = new NonceEcho(0, 0);
}
