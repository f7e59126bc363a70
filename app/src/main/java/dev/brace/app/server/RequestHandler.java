package dev.brace.app.server;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.CommandResult;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Answers what subscribers send, by TCP and UDP alike. Only the sender thread calls it. */
final class RequestHandler {
    /** One subscriber's end of a link. */
    interface Peer {
        InetAddress address();

        SubscriberNonce nonce();

        /** Returns whether this link carries the command. */
        boolean carries(Request.Type command);

        void send(Frame frame);

        void write(byte[] bytes);
    }

    private final BinaryFrames codec;
    private final CommandAuthorizer authorizer;
    private final Controllers controllers;
    private final LongSupplier nowUs;
    private final Runnable sendWaitingAlerts;

    RequestHandler(
            Optional<SharedKey> key,
            CommandAuthorizer authorizer,
            Controllers controllers,
            LongSupplier nowUs,
            Runnable sendWaitingAlerts) {
        codec = new BinaryFrames(key);
        this.authorizer = authorizer;
        this.controllers = controllers;
        this.nowUs = nowUs;
        this.sendWaitingAlerts = sendWaitingAlerts;
    }

    boolean isKeyed() {
        return authorizer.isKeyed();
    }

    Frame greeting() {
        return authorizer.greeting();
    }

    /** Lets alerts go first, so that however many subscribers are sending, an alert waits for at most one read. */
    void yieldToAlerts() {
        sendWaitingAlerts.run();
    }

    /** Returns false if the bytes are not a request. */
    boolean answer(byte[] bytes, Peer peer) {
        Request request;
        try {
            request = codec.request(bytes);
        } catch (ProtocolException e) {
            authorizer.refuse("a frame", peer.address(), String.valueOf(e.getMessage()));
            return false;
        }
        boolean signed = codec.isSigned(bytes);
        if (request.type() == Request.Type.HELLO) {
            if (authorizer.acceptHello(request, signed, peer.nonce())) {
                peer.send(greeting());
            }
        } else if (request.type() == Request.Type.REPORT) {
            if (authorizer.acceptReport(request, signed, peer.address(), peer.nonce())
                    && !controllers.report(request, nowUs.getAsLong())) {
                authorizer.refuse(
                        "a report", peer.address(), Controllers.LIMIT + " other controllers have given names");
            }
        } else if (peer.carries(request.type())) {
            CommandResult result = authorizer.command(request, signed, peer.address());
            peer.write(codec.reply(greeting(), request, result));
        } else {
            authorizer.refuse(request.type().id(), peer.address(), "it must be sent to the binary port by TCP");
        }
        return true;
    }
}
