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
 * Decides who may use the console. For one thread.
 *
 * <p>On loopback the danger is another web page in the operator's browser. Off it, the key is needed; HTTP is not
 * encrypted, so the key never travels, and each request signs a challenge that serves once.
 */
final class ConsoleAccess {
    /** A name that someone else controls can be made to lead to loopback, and would then pass as our origin. */
    private static final Pattern LOCAL_HOST =
            Pattern.compile("(?i)(localhost|[0-9]{1,3}(\\.[0-9]{1,3}){3}|\\[[0-9a-f:.]+])(:[0-9]{1,5})?");

    private static final Pattern PROOF = Pattern.compile("Brace (\\p{XDigit}{32}):(\\p{XDigit}{64})");
    private static final int MOST_CHALLENGES = 1024;
    private static final long FRESH_NS = 5_000_000_000L;

    private final Optional<SharedKey> key;
    private final LongSupplier clockNs;
    private final SecureRandom random = new SecureRandom();
    private final Map<String, Long> issuedNs = new LinkedHashMap<>();

    ConsoleAccess(Optional<SharedKey> key, LongSupplier clockNs) {
        this.key = key;
        this.clockNs = clockNs;
    }

    /** Why the page's own files may not be had, if they may not. They hold no data. */
    Optional<HttpReply> refusePage(FullHttpRequest request, InetAddress peer) {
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

    /** The same for the feed and the commands. */
    Optional<HttpReply> refuseCall(FullHttpRequest request, InetAddress peer) {
        return refusePage(request, peer)
                .or(() -> isOwnPage(request)
                        ? Optional.empty()
                        : forbid("Only the console's own page may do that, in JSON."))
                .or(() -> peer.isLoopbackAddress() || isProven(request) ? Optional.empty() : Optional.of(challenge()));
    }

    /** No other site can post JSON without asking first, which covers a browser that names no origin. */
    private static boolean isOwnPage(FullHttpRequest request) {
        HttpHeaders headers = request.headers();
        String own = "http://" + headers.get(HttpHeaderNames.HOST, "");
        return headers.get(HttpHeaderNames.ORIGIN, own).equalsIgnoreCase(own)
                && "application/json".equalsIgnoreCase(String.valueOf(HttpUtil.getMimeType(request)));
    }

    private boolean isProven(FullHttpRequest request) {
        Matcher proof = PROOF.matcher(request.headers().get(HttpHeaderNames.AUTHORIZATION, ""));
        Long sinceNs = proof.matches() ? issuedNs.remove(proof.group(1)) : null;
        if (sinceNs == null || clockNs.getAsLong() - sinceNs > FRESH_NS) {
            return false;
        }
        String signed = String.join(
                "\n",
                "console",
                proof.group(1),
                request.uri(),
                request.content().toString(StandardCharsets.UTF_8));
        return key.orElseThrow().hasSigned(signed, HexFormat.of().parseHex(proof.group(2)));
    }

    private HttpReply challenge() {
        if (issuedNs.size() == MOST_CHALLENGES) {
            issuedNs.remove(issuedNs.keySet().iterator().next());
        }
        byte[] nonce = new byte[16];
        random.nextBytes(nonce);
        String challenge = HexFormat.of().formatHex(nonce);
        issuedNs.put(challenge, clockNs.getAsLong());
        return HttpReply.text(HttpResponseStatus.UNAUTHORIZED, "The key is needed.\n")
                .with(HttpHeaderNames.WWW_AUTHENTICATE, "Brace " + challenge);
    }

    private static Optional<HttpReply> forbid(String why) {
        return Optional.of(HttpReply.text(HttpResponseStatus.FORBIDDEN, why + "\n"));
    }
}
