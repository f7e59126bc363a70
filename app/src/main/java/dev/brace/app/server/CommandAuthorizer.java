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

/** Decides which requests count, and carries out the commands. Only the sender thread calls it. */
final class CommandAuthorizer {
    private static final long FRESH_US = 2_000_000;

    private final boolean keyed;
    private final FrameSequencer broadcaster;
    private final DoubleSupplier lslNowS;
    private final Consumer<String> log;
    private final Counter refused;
    private final AtomicLong disarms = new AtomicLong();
    private long lastCommandUs = -1;

    CommandAuthorizer(boolean keyed, FrameSequencer broadcaster, DoubleSupplier lslNowS, Consumer<String> log, MeterRegistry metrics) {
        this.keyed = keyed;
        this.broadcaster = broadcaster;
        this.lslNowS = lslNowS;
        this.log = log;
        refused = metrics.counter("brace.requests.refused");
    }

    boolean isKeyed() {
        return keyed;
    }

    /** Any thread may ask. */
    long disarms() {
        return disarms.get();
    }

    Frame greeting() {
        return broadcaster.greeting();
    }

    /** Whether it was taken. With a key it must be signed, or frames could be ordered for a nonce yet to come. */
    boolean hello(Request hello, boolean signed, SubscriberNonce tie) {
        boolean taken = (signed || !keyed) && isFresh(hello) && tie.renew(hello, broadcaster.nowUs());
        if (!taken) {
            refused.increment();
        }
        return taken;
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

    /** A command from inside the daemon. It outdates any that is still on its way. */
    Frame command(Request.Type type, String who) {
        lastCommandUs = broadcaster.nowUs();
        carryOut(type, who);
        return greeting();
    }

    private void carryOut(Request.Type type, String who) {
        switch (type) {
            case ARM -> broadcaster.disarm(false);
            case DISARM -> {
                disarms.incrementAndGet();
                broadcaster.disarm(true);
            }
            case TEST -> broadcaster.test(lslNowS.getAsDouble());
            case HELLO -> throw new IllegalArgumentException("a hello is not a command");
        }
        log.accept("command from " + who + ": " + type.id());
    }

    private boolean isFresh(Request request) {
        long nowUs = broadcaster.nowUs();
        return request.runId() == broadcaster.runId()
                && request.seenUs() <= nowUs
                && request.seenUs() >= nowUs - FRESH_US;
    }
}
