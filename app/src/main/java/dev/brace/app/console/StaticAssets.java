package dev.brace.app.console;

import dev.brace.app.server.HttpReply;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;

/** Serves the console page's files. They all come from the class path, so that the page works offline. */
final class StaticAssets {
    private static final String WEBJARS = "/META-INF/resources/webjars/";
    private static final Map<String, String> RESOURCE_BY_PATH = Map.of(
            "/",
            "index.html",
            "/favicon.ico",
            "icon.svg",
            "/uplot.js",
            WEBJARS + "uplot/1.6.30/dist/uPlot.esm.js",
            "/uplot.css",
            WEBJARS + "uplot/1.6.30/dist/uPlot.min.css",
            "/sha256.js",
            WEBJARS + "js-sha256/0.11.0/build/sha256.min.js");
    private static final Map<String, String> MIME_TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Pattern OWN_ASSET_PATH = Pattern.compile("/[a-z]+\\.(css|js|svg)");

    /**
     * This content security policy lets only Brace's own scripts run, whatever a stream is called, and stops other
     * pages from framing the buttons.
     */
    private static final String SECURITY_POLICY = "default-src 'self'; frame-ancestors 'none'; base-uri 'none'";

    private StaticAssets() {}

    static HttpReply replyFor(String path) {
        String name = OWN_ASSET_PATH.matcher(path).matches()
                ? RESOURCE_BY_PATH.getOrDefault(path, path.substring(1))
                : RESOURCE_BY_PATH.get(path);
        try (InputStream in = name == null ? null : StaticAssets.class.getResourceAsStream(name)) {
            if (name == null || in == null) {
                return HttpReply.text(
                        HttpResponseStatus.NOT_FOUND, "Brace serves its console at / and /metrics here.\n");
            }
            String type = MIME_TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8";
            return new HttpReply(HttpResponseStatus.OK, type, in.readAllBytes())
                    .with(HttpHeaderNames.CONTENT_SECURITY_POLICY, SECURITY_POLICY);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
