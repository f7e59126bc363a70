package dev.brace.app.console;

import dev.brace.app.server.HttpReply;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;

/** The page's files, all from the class path, so that it works offline. */
final class StaticAssets {
    private static final String WEBJARS = "/META-INF/resources/webjars/";
    private static final Map<String, String> ELSEWHERE = Map.of(
            "/", "index.html",
            "/uplot.js", WEBJARS + "uplot/1.6.30/dist/uPlot.esm.js",
            "/uplot.css", WEBJARS + "uplot/1.6.30/dist/uPlot.min.css",
            "/sha256.js", WEBJARS + "js-sha256/0.11.0/build/sha256.min.js");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Pattern OWN = Pattern.compile("/[a-z]+\\.(css|js|svg)");

    /** Only our own scripts run, whatever a stream is called, and no other page can frame the buttons. */
    private static final String POLICY = "default-src 'self'; frame-ancestors 'none'; base-uri 'none'";

    private StaticAssets() {}

    static HttpReply at(String path) {
        String name =
                OWN.matcher(path).matches() ? ELSEWHERE.getOrDefault(path, path.substring(1)) : ELSEWHERE.get(path);
        try (InputStream in = name == null ? null : StaticAssets.class.getResourceAsStream(name)) {
            if (name == null || in == null) {
                return HttpReply.text(HttpResponseStatus.NOT_FOUND, "Brace serves its console at / and /metrics here.\n");
            }
            String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8";
            return new HttpReply(HttpResponseStatus.OK, type, in.readAllBytes())
                    .with(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
