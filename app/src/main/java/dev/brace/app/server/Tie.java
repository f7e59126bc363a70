package dev.brace.app.server;

import dev.brace.app.wire.Echo;
import dev.brace.app.wire.Frame;
import dev.brace.app.wire.Request;

/** One subscriber's latest hello. */
final class Tie {
    private long nonce;
    private long arrivedUs;
    private long seenUs = -1;

    /** False, and nothing changes, for a hello that is no newer than the last. */
    boolean renew(Request hello, long nowUs) {
        if (hello.seenUs() <= seenUs) {
            return false;
        }
        nonce = hello.nonce();
        seenUs = hello.seenUs();
        arrivedUs = nowUs;
        return true;
    }

    boolean isMade() {
        return seenUs >= 0;
    }

    Echo echo(Frame frame) {
        return isMade() ? new Echo(nonce, frame.sentUs() - arrivedUs) : Echo.NONE;
    }
}
