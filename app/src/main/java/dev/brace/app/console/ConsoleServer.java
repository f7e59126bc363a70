package dev.brace.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.DaemonListener;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.app.server.AlertServer;
import dev.brace.app.server.HttpReply;
import dev.brace.dsp.signal.BadInputException;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/**
 * Serves a daemon's console on its HTTP port. The commands to arm and disarm go straight to the alert server, so that
 * they never wait for other work.
 */
public final class ConsoleServer implements AutoCloseable {
    private static final String API_PREFIX = "/api/";

    private final Daemon daemon;
    private final ConsoleAccess access;
    private final PageFeeds feeds = new PageFeeds();
    private final EventLog eventLog = new EventLog();
    private final ConsoleController controller;

    /**
     * Starts serving, and logs the address.
     *
     * @param modelName the name that the page shows for the daemon's model; empty if there is no model
     */
    public ConsoleServer(Daemon daemon, ConsoleWorkspace workspace, String modelName) {
        this.daemon = daemon;
        access = new ConsoleAccess(daemon.settings().alerts().key(), System::nanoTime);
        controller = new ConsoleController(daemon, workspace, feeds, eventLog, modelName);
        daemon.setListener(controller);
        daemon.server().setHttpHandler(this::handleRequest);
        daemon.log((modelName.isEmpty() && daemon.settings().rules().isEmpty()
                        ? "no model yet. To start with a participant, open the "
                        : "")
                + "console at http://127.0.0.1:" + daemon.ports().http() + "/");
    }

    /** See {@link Daemon#runUntil}. */
    public void runUntil(BooleanSupplier done) throws InterruptedException {
        daemon.runUntil(done);
    }

    /** Saves a participant's calibration or trial, and ends any training. Call it on the thread that ran the daemon. */
    @Override
    public void close() {
        daemon.setListener(DaemonListener.NONE);
        // The alert server closes first, so that a slow disk cannot delay telling the controllers that the daemon has
        // stopped.
        daemon.server().close();
        controller.close();
    }

    private void handleRequest(Channel channel, FullHttpRequest request) {
        String path = new QueryStringDecoder(request.uri()).rawPath();
        InetAddress peer = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        if (!path.startsWith(API_PREFIX)) {
            Optional<HttpReply> refusal = request.method().equals(HttpMethod.GET)
                    ? access.refusalForPage(request, peer)
                    : Optional.of(HttpReply.methodNotAllowed("GET"));
            if (refusal.isEmpty() && path.startsWith(TrialReports.PATH_PREFIX)) {
                send(controller.report(path), channel);
            } else {
                refusal.orElseGet(() -> StaticAssets.replyFor(path)).send(channel);
            }
        } else if (!request.method().equals(HttpMethod.POST)) {
            HttpReply.methodNotAllowed("POST").send(channel);
        } else {
            String body = request.content().toString(StandardCharsets.UTF_8);
            access.refusalForApiCall(request, peer)
                    .ifPresentOrElse(
                            refusal -> refusal.send(channel),
                            () -> handleApiCall(
                                    channel,
                                    path.substring(API_PREFIX.length()),
                                    body,
                                    "the console at " + peer.getHostAddress()));
        }
    }

    private void handleApiCall(Channel channel, String command, String body, String requester) {
        if (command.equals("feed")) {
            feeds.add(channel, this::stateMessage);
            return;
        }
        AlertServer server = daemon.server();
        CompletableFuture<String> replyText =
                switch (command) {
                    case "arm" -> server.arm(requester).thenApply(frame -> "");
                    case "disarm" -> server.disarm(requester).thenApply(frame -> "");
                    case "test" -> server.testAlert(requester).thenApply(frame -> "A test alert was sent.");
                    default ->
                        CompletableFuture.completedFuture(body)
                                .thenApply(ConsoleJson::parse)
                                .thenCompose(arguments -> controller.submit(command, arguments, requester));
                };
        send(replyText.thenApply(text -> HttpReply.text(HttpResponseStatus.OK, text)), channel);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure of the future is sent as the reply.
    private static void send(CompletableFuture<HttpReply> reply, Channel channel) {
        reply.exceptionally(ConsoleServer::errorReply).thenAccept(ready -> ready.send(channel));
    }

    private static HttpReply errorReply(Throwable failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        if (cause instanceof ConsoleCommand.ConfirmationNeeded) {
            // This is a step in an ordinary exchange, and a browser would log a status of 400 or more as an error.
            return HttpReply.text(HttpResponseStatus.ACCEPTED, String.valueOf(cause.getMessage()));
        }
        return cause instanceof BadInputException
                ? HttpReply.text(HttpResponseStatus.BAD_REQUEST, String.valueOf(cause.getMessage()))
                : HttpReply.text(HttpResponseStatus.INTERNAL_SERVER_ERROR, "that failed: " + cause);
    }

    private JsonNode stateMessage() {
        Status status = daemon.server().status();
        ObjectNode message = ConsoleJson.newObject()
                .put("type", "state")
                .put("state", status.state().id());
        message.put(
                "reason",
                status.detail().isEmpty() && status.state() != State.ARMED
                        ? status.reason().meaning()
                        : status.detail());
        Status.sensorIds(status.sensors()).forEach(message.putArray("sensors")::add);
        ControllerPanel.addAlarms(daemon.server().controllers(), message);
        eventLog.addLatestAlert(message.put("overloaded", daemon.hasJustStalled()));
        return message.put(
                "otherwise",
                status.state() == State.DISARMED ? daemon.sensorStatus().describe() : "");
    }
}
