package dev.brace.app.protocol;

/**
 * The fields that show a subscriber that a frame was made for it, and recently.
 *
 * @param nonce the nonce of that subscriber's latest request
 * @param heldUs the time from that request's arrival to the sending of the frame
 */
public record NonceEcho(long nonce, long heldUs) {
    /** This is sent to a subscriber that has not said hello. */
    public static final NonceEcho NONE = new NonceEcho(0, 0);
}
