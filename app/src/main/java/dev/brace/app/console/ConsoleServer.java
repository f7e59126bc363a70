package dev.brace.app.console;

import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.DaemonListener;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.app.server.AlertServer;
import dev.brace.app.server.HttpReply;
import dev.brace.dsp.signal.BadInputException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Serves a daemon's console on its HTTP port. Arming and disarming go straight to the sender, and wait for nothing. */
public final class ConsoleServer implements AutoCloseable {
    private static final String CALLS = "/api/";

    private final Daemon daemon;
    private final ConsoleAccess guard;
    private final PageFeeds viewers = new PageFeeds();
    private final ConsoleController desk;

    /**
     * Starts serving, and logs the address.
     *
     * @param modelName what the page calls the daemon's model; empty if it has none
     */
    public ConsoleServer(Daemon daemon, CalibrationWorkspace workplace, String modelName) {
        this.daemon = daemon;
        guard = new ConsoleAccess(daemon.settings().alerts().key(), System::nanoTime);
        desk = new ConsoleController(daemon, workplace, viewers, modelName);
        daemon.show(desk);
        daemon.server().host(this::answer);
        daemon.log((modelName.isEmpty() && daemon.settings().rules().isEmpty()
                        ? "no model yet. To calibrate, or to choose one, open the "
                        : "")
                + "console at http://127.0.0.1:" + daemon.ports().http() + "/");
    }

    /** See {@link Daemon#runUntil}. */
    public void runUntil(BooleanSupplier done) throws InterruptedException {
        daemon.runUntil(done);
    }

    /** Saves a calibration that is being recorded, and ends any training. For the thread that ran the daemon. */
    @Override
    public void close() {
        daemon.show(DaemonListener.NONE);
        // A controller must hear of the end before a slow disk is waited for.
        daemon.server().close();
        desk.close();
    }

    private void answer(Channel channel, FullHttpRequest request) {
        String path = new QueryStringDecoder(request.uri()).rawPath();
        InetAddress peer = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        if (!path.startsWith(CALLS)) {
            HttpReply page = request.method().equals(HttpMethod.GET)
                    ? guard.refusePage(request, peer).orElseGet(() -> StaticAssets.at(path))
                    : HttpReply.only("GET");
            page.send(channel);
        } else if (!request.method().equals(HttpMethod.POST)) {
            HttpReply.only("POST").send(channel);
        } else {
            String body = request.content().toString(StandardCharsets.UTF_8);
            guard.refuseCall(request, peer)
                    .ifPresentOrElse(
                            refusal -> refusal.send(channel),
                            () -> call(
                                    channel,
                                    path.substring(CALLS.length()),
                                    body,
                                    "the console at " + peer.getHostAddress()));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Its failure is the reply.
    private void call(Channel channel, String command, String body, String who) {
        if (command.equals("feed")) {
            viewers.add(channel, this::state);
            return;
        }
        AlertServer server = daemon.server();
        CompletableFuture<String> words =
                switch (command) {
                    case "arm" -> server.arm(who).thenApply(frame -> "");
                    case "disarm" -> server.disarm(who).thenApply(frame -> "");
                    case "test" -> server.testAlert(who).thenApply(frame -> "A test alert was sent.");
                    default ->
                        CompletableFuture.completedFuture(body)
                                .thenApply(ConsoleJson::parse)
                                .thenCompose(given -> desk.submit(command, given, who));
                };
        words.whenComplete((said, failure) ->
                (failure == null ? HttpReply.text(HttpResponseStatus.OK, said) : failed(failure)).send(channel));
    }

    private static HttpReply failed(Throwable failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return cause instanceof BadInputException
                ? HttpReply.text(HttpResponseStatus.BAD_REQUEST, String.valueOf(cause.getMessage()))
                : HttpReply.text(HttpResponseStatus.INTERNAL_SERVER_ERROR, "that failed: " + cause);
    }

    private JsonNode state() {
        Status status = daemon.server().status();
        ObjectNode message =
                ConsoleJson.object().put("type", "state").put("state", status.state().id());
        message.put("reason", status.detail().isEmpty() ? status.reason().meaning() : status.detail());
        Status.sensorIds(status.sensors()).forEach(message.putArray("sensors")::add);
        return message.put(
                "otherwise", status.state() == State.DISARMED ? daemon.sight().describe() : "");
    }
}
