package dev.brace.app.client;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Request;

import java.security.SecureRandom;
import java.util.Optional;

/**
 * A keyed subscriber's proof that frames are live. Each nonce is one random number plus the time of the hello,
 * so a frame that echoes one says by itself how long it can have been on its way.
 */
final class NonceSource {
    private static final long RENEW_US = 1_000_000;
    private static final long RETRY_US = 50_000;
    private static final long LIFE_US = 5_000_000;
    private static final long MAX_DELAY_US = 100_000;

    private final long salt = new SecureRandom().nextLong();
    private long askedUs = -RENEW_US;

    /** Whether the frame was sent for this subscriber, a moment ago. Times count from the subscriber's start. */
    boolean admits(NonceEcho echo, long nowUs) {
        long helloUs = echo.nonce() - salt;
        return helloUs >= Math.max(0, nowUs - LIFE_US)
                && helloUs <= nowUs
                && nowUs - helloUs - echo.heldUs() <= MAX_DELAY_US;
    }

    /** The hello to send after this frame, if one is due. */
    Optional<Request> renewal(Frame seen, boolean admitted, long nowUs) {
        if (nowUs - askedUs < (admitted ? RENEW_US : RETRY_US)) {
            return Optional.empty();
        }
        askedUs = nowUs;
        return Optional.of(new Request(Request.Type.HELLO, seen.runId(), seen.sentUs(), salt + nowUs));
    }
}
