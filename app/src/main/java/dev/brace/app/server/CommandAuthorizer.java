package dev.brace.app.server;

import dev.brace.app.protocol.CommandResult;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Request;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.InetAddress;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** Accepts or refuses subscribers' requests, and carries out the commands. Only the sender thread calls it. */
final class CommandAuthorizer {
    private static final long MAX_REQUEST_AGE_US = 2_000_000;

    private final boolean keyed;
    private final FrameSequencer sequencer;
    private final DoubleSupplier lslNowS;
    private final Consumer<String> log;
    private final Counter refused;
    private final AtomicLong disarms = new AtomicLong();
    private long lastCommandUs = -1;

    CommandAuthorizer(
            boolean keyed,
            FrameSequencer sequencer,
            DoubleSupplier lslNowS,
            Consumer<String> log,
            MeterRegistry metrics) {
        this.keyed = keyed;
        this.sequencer = sequencer;
        this.lslNowS = lslNowS;
        this.log = log;
        refused = metrics.counter("brace.requests.refused");
    }

    boolean isKeyed() {
        return keyed;
    }

    /** Any thread may call this. */
    long disarms() {
        return disarms.get();
    }

    Frame greeting() {
        return sequencer.greeting();
    }

    /**
     * Returns whether the hello was accepted. With a key it must be signed, or an attacker could request frames for a
     * future nonce.
     */
    boolean acceptHello(Request hello, boolean signed, SubscriberNonce nonce) {
        boolean accepted = (signed || !keyed) && isFresh(hello) && nonce.renew(hello, sequencer.nowUs());
        if (!accepted) {
            refused.increment();
        }
        return accepted;
    }

    CommandResult command(Request command, boolean signed, InetAddress from) {
        if (!signed && !from.isLoopbackAddress()) {
            refused.increment();
            return CommandResult.FORBIDDEN;
        }
        if (!isFresh(command) || command.seenUs() <= lastCommandUs) {
            refused.increment();
            return CommandResult.STALE;
        }
        lastCommandUs = command.seenUs();
        carryOut(command.type(), from.getHostAddress());
        return CommandResult.DONE;
    }

    /** Carries out a command from inside the daemon. Any earlier command that is still in transit becomes stale. */
    Frame command(Request.Type type, String who) {
        lastCommandUs = sequencer.nowUs();
        carryOut(type, who);
        return greeting();
    }

    private void carryOut(Request.Type type, String who) {
        switch (type) {
            case ARM -> sequencer.setDisarmed(false);
            case DISARM -> {
                disarms.incrementAndGet();
                sequencer.setDisarmed(true);
            }
            case TEST -> sequencer.test(lslNowS.getAsDouble());
            case HELLO -> throw new IllegalArgumentException("a hello is not a command");
        }
        log.accept("command from " + who + ": " + type.id());
    }

    private boolean isFresh(Request request) {
        long nowUs = sequencer.nowUs();
        return request.runId() == sequencer.runId()
                && request.seenUs() <= nowUs
                && request.seenUs() >= nowUs - MAX_REQUEST_AGE_US;
    }
}
