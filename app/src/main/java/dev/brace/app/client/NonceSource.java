package dev.brace.app.client;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Request;
import java.security.SecureRandom;
import java.util.Optional;

/**
 * Makes the nonces by which a subscriber with a key knows that frames are live. Each nonce is one random number plus
 * the time of the hello, so the echo in a frame shows how long the frame can have been in transit.
 */
final class NonceSource {
    private static final long RENEW_US = 1_000_000;
    private static final long RETRY_US = 50_000;
    private static final long LIFE_US = 5_000_000;
    private static final long MAX_DELAY_US = 100_000;

    private final long salt = new SecureRandom().nextLong();
    private long lastHelloUs = -RENEW_US;

    /** Returns whether the frame was sent for this subscriber a moment ago. Times count from the subscriber's start. */
    boolean accepts(NonceEcho echo, long nowUs) {
        long helloUs = echo.nonce() - salt;
        return helloUs >= Math.max(0, nowUs - LIFE_US)
                && helloUs <= nowUs
                && nowUs - helloUs - echo.heldUs() <= MAX_DELAY_US;
    }

    long nonceAt(long nowUs) {
        return salt + nowUs;
    }

    Optional<Request> helloIfDue(Frame seen, boolean accepted, long nowUs) {
        if (nowUs - lastHelloUs < (accepted ? RENEW_US : RETRY_US)) {
            return Optional.empty();
        }
        lastHelloUs = nowUs;
        return Optional.of(new Request(Request.Type.HELLO, seen.runId(), seen.sentUs(), nonceAt(nowUs)));
    }
}
