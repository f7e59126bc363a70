package dev.brace.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.protocol.SharedKey;
import dev.brace.app.server.HttpReply;
import dev.brace.app.server.ServerFixture;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpVersion;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleAccessTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private InetAddress remoteAddress;
    private ConsoleAccess access;
    private long nowNs;

    @BeforeEach
    void createAccessWithAKey(@TempDir Path folder) throws IOException {
        remoteAddress = InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 9});
        access = new ConsoleAccess(Optional.of(SharedKey.read(ServerFixture.keyFile(folder))), () -> nowNs);
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:7472, http://127.0.0.1:7472, application/json, true",
        "LocalHost:9000, http://localhost:9000, application/json; charset=utf-8, true",
        "[::1]:7472, , application/json, true",
        "127.0.0.1:7472, http://other.example, application/json, false",
        "127.0.0.1:7472, http://127.0.0.1:8000, application/json, false",
        "127.0.0.1:7472, null, application/json, false",
        "127.0.0.1:7472, , text/plain, false",
        "127.0.0.1:7472, , , false",
        "rebound.example:7472, http://rebound.example:7472, application/json, false",
        "localhost.rebound.example, , application/json, false",
        ", , application/json, false"
    })
    void onLoopbackOnlyTheConsolesOwnPageMayCall(String host, String origin, String type, boolean allowed) {
        assertThat(access.refusalForApiCall(request(host, origin, type), LOOPBACK)
                        .isEmpty())
                .isEqualTo(allowed);
    }

    @Test
    void withoutAKeyAnotherMachineIsRefused() {
        ConsoleAccess keyless = new ConsoleAccess(Optional.empty(), () -> 0);
        assertThat(responseOf(keyless.refusalForPage(armRequest(), remoteAddress))
                        .status()
                        .code())
                .isEqualTo(403);
        assertThat(responseOf(keyless.refusalForApiCall(armRequest(), remoteAddress))
                        .status()
                        .code())
                .isEqualTo(403);
    }

    @Test
    void aSignedChallengeIsValidOnlyOnce() throws Exception {
        FullHttpRequest signed = signedRequest(ServerFixture.KEY, "/api/arm");
        assertThat(access.refusalForApiCall(signed, remoteAddress)).isEmpty();
        assertThat(responseOf(access.refusalForApiCall(signed, remoteAddress))
                        .status()
                        .code())
                .isEqualTo(401);
    }

    @Test
    void anotherKeyAnotherCommandOrAnOldChallengeIsRefused() throws Exception {
        assertThat(access.refusalForApiCall(signedRequest("ff".repeat(32), "/api/arm"), remoteAddress))
                .isPresent();
        assertThat(access.refusalForApiCall(signedRequest(ServerFixture.KEY, "/api/disarm"), remoteAddress))
                .isPresent();
        FullHttpRequest expired = signedRequest(ServerFixture.KEY, "/api/arm");
        nowNs += 6_000_000_000L;
        assertThat(access.refusalForApiCall(expired, remoteAddress)).isPresent();
    }

    private FullHttpRequest signedRequest(String key, String path) throws Exception {
        String challenge = responseOf(access.refusalForApiCall(armRequest(), remoteAddress))
                .headers()
                .get("www-authenticate")
                .substring("Brace ".length());
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(HexFormat.of().parseHex(key), "HmacSHA256"));
        byte[] signature =
                mac.doFinal(("console\n" + challenge + "\n" + path + "\n{}").getBytes(StandardCharsets.UTF_8));
        FullHttpRequest request = armRequest();
        request.headers()
                .set(
                        "authorization",
                        "Brace " + challenge + ":" + HexFormat.of().formatHex(signature));
        return request;
    }

    private static FullHttpRequest armRequest() {
        return request("lab-pc:7472", "http://lab-pc:7472", "application/json");
    }

    private static FullHttpRequest request(String host, String origin, String type) {
        FullHttpRequest request = new DefaultFullHttpRequest(
                HttpVersion.HTTP_1_1, HttpMethod.POST, "/api/arm", Unpooled.copiedBuffer("{}", StandardCharsets.UTF_8));
        Optional.ofNullable(host).ifPresent(value -> request.headers().set("host", value));
        Optional.ofNullable(origin).ifPresent(value -> request.headers().set("origin", value));
        Optional.ofNullable(type).ifPresent(value -> request.headers().set("content-type", value));
        return request;
    }

    private static HttpResponse responseOf(Optional<HttpReply> refusal) {
        EmbeddedChannel channel = new EmbeddedChannel();
        refusal.orElseThrow().send(channel);
        return channel.readOutbound();
    }
}
