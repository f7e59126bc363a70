package dev.brace.app.console;

import dev.brace.app.protocol.SharedKey;
import dev.brace.app.server.HttpReply;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decides who may use the console. It is not thread-safe.
 *
 * <p>On loopback, the threat is another web page in the operator's browser. From any other address the shared key is
 * needed. HTTP is not encrypted, so the key is never sent: each request signs a challenge that is valid only once.
 */
final class ConsoleAccess {
    /**
     * Only localhost and literal addresses are accepted as the host. A name that someone else controls can be made to
     * resolve to loopback (DNS rebinding), and would then pass as the console's origin.
     */
    private static final Pattern LOCAL_HOST =
            Pattern.compile("(?i)(localhost|[0-9]{1,3}(\\.[0-9]{1,3}){3}|\\[[0-9a-f:.]+])(:[0-9]{1,5})?");

    private static final Pattern SIGNED_CHALLENGE = Pattern.compile("Brace (\\p{XDigit}{32}):(\\p{XDigit}{64})");
    private static final int MAX_CHALLENGES = 1024;
    private static final long CHALLENGE_LIFETIME_NS = 5_000_000_000L;

    private final Optional<SharedKey> key;
    private final LongSupplier clockNs;
    private final SecureRandom random = new SecureRandom();
    private final Map<String, Long> issuedNsByChallenge = new LinkedHashMap<>();

    ConsoleAccess(Optional<SharedKey> key, LongSupplier clockNs) {
        this.key = key;
        this.clockNs = clockNs;
    }

    /**
     * Returns the refusal of a request for the page's static files, or empty if it is allowed. These files hold no
     * data.
     */
    Optional<HttpReply> refusalForPage(FullHttpRequest request, InetAddress peer) {
        if (peer.isLoopbackAddress()) {
            return LOCAL_HOST
                            .matcher(request.headers().get(HttpHeaderNames.HOST, ""))
                            .matches()
                    ? Optional.empty()
                    : forbid("Open the console as localhost or 127.0.0.1.");
        }
        return key.isPresent()
                ? Optional.empty()
                : forbid("From another machine the console needs a key. Start Brace with --key-file.");
    }

    /** Returns the refusal of a request for the feed or a command, or empty if it is allowed. */
    Optional<HttpReply> refusalForApiCall(FullHttpRequest request, InetAddress peer) {
        return refusalForPage(request, peer)
                .or(() -> isSameOriginJson(request)
                        ? Optional.empty()
                        : forbid("Only the console's own page may do that, in JSON."))
                .or(() -> peer.isLoopbackAddress() || hasValidSignature(request)
                        ? Optional.empty()
                        : Optional.of(issueChallenge()));
    }

    /**
     * Checks the origin and the content type. Another site cannot post JSON without a CORS preflight, which protects a
     * browser that sends no origin.
     */
    private static boolean isSameOriginJson(FullHttpRequest request) {
        HttpHeaders headers = request.headers();
        String ownOrigin = "http://" + headers.get(HttpHeaderNames.HOST, "");
        return headers.get(HttpHeaderNames.ORIGIN, ownOrigin).equalsIgnoreCase(ownOrigin)
                && "application/json".equalsIgnoreCase(String.valueOf(HttpUtil.getMimeType(request)));
    }

    private boolean hasValidSignature(FullHttpRequest request) {
        Matcher authorization = SIGNED_CHALLENGE.matcher(request.headers().get(HttpHeaderNames.AUTHORIZATION, ""));
        Long issuedAtNs = authorization.matches() ? issuedNsByChallenge.remove(authorization.group(1)) : null;
        if (issuedAtNs == null || clockNs.getAsLong() - issuedAtNs > CHALLENGE_LIFETIME_NS) {
            return false;
        }
        String signed = String.join(
                "\n",
                "console",
                authorization.group(1),
                request.uri(),
                request.content().toString(StandardCharsets.UTF_8));
        return key.orElseThrow().hasSigned(signed, HexFormat.of().parseHex(authorization.group(2)));
    }

    private HttpReply issueChallenge() {
        if (issuedNsByChallenge.size() == MAX_CHALLENGES) {
            issuedNsByChallenge.remove(issuedNsByChallenge.keySet().iterator().next());
        }
        byte[] nonce = new byte[16];
        random.nextBytes(nonce);
        String challenge = HexFormat.of().formatHex(nonce);
        issuedNsByChallenge.put(challenge, clockNs.getAsLong());
        return HttpReply.text(HttpResponseStatus.UNAUTHORIZED, "The key is needed.\n")
                .with(HttpHeaderNames.WWW_AUTHENTICATE, "Brace " + challenge);
    }

    private static Optional<HttpReply> forbid(String reason) {
        return Optional.of(HttpReply.text(HttpResponseStatus.FORBIDDEN, reason + "\n"));
    }
}
