package dev.brace.app.server;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Request;

/** The nonce and time of one subscriber's latest hello. */
final class SubscriberNonce {
    private long nonce;
    private long arrivedUs = Long.MIN_VALUE;
    private long seenUs = -1;

    /** Returns false, and changes nothing, for a hello that is no newer than the last. */
    boolean renew(Request hello, long nowUs) {
        if (hello.seenUs() <= seenUs) {
            return false;
        }
        nonce = hello.nonce();
        seenUs = hello.seenUs();
        arrivedUs = nowUs;
        return true;
    }

    boolean isSet() {
        return seenUs >= 0;
    }

    /** Returns whether a hello or a report has arrived since then. */
    boolean isRenewedSince(long timeUs) {
        return arrivedUs >= timeUs;
    }

    NonceEcho echo(Frame frame) {
        return isSet() ? new NonceEcho(nonce, frame.sentUs() - arrivedUs) : NonceEcho.NONE;
    }
}
