package dev.brace.app.server;

import dev.brace.app.protocol.CommandResult;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Request;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.InetAddress;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** Accepts or refuses subscribers' requests, and carries out the commands. Only the sender thread calls it. */
final class CommandAuthorizer {
    static final long MAX_REQUEST_AGE_US = 2_000_000;

    /**
     * A controller's clock may tick coarsely, so the time that it claims to have held a frame may be this much too
     * long.
     */
    private static final long MAX_CLOCK_TICK_US = 10_000;

    /** Only a flood from someone who may command exceeds this within a request's life. A replay could then disarm. */
    private static final int REMEMBERED_DISARMS = 4096;

    private record DisarmId(long seenUs, long nonce) {}

    private final boolean keyed;
    private final FrameSequencer sequencer;
    private final DoubleSupplier lslNowS;
    private final Consumer<String> log;
    private final Consumer<Boolean> keepDisarmed;
    private final RefusalLog refusals;
    private final Counter refused;
    private final AtomicLong disarms = new AtomicLong();
    private final Set<DisarmId> doneDisarms = new LinkedHashSet<>();
    private long lastCommandUs = -1;
    private long lastMovingUs = -1;

    CommandAuthorizer(
            boolean keyed,
            FrameSequencer sequencer,
            DoubleSupplier lslNowS,
            Consumer<String> log,
            Consumer<Boolean> keepDisarmed,
            MeterRegistry metrics) {
        this.keyed = keyed;
        this.sequencer = sequencer;
        this.lslNowS = lslNowS;
        this.log = log;
        this.keepDisarmed = keepDisarmed;
        refusals = new RefusalLog(log);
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

    void tick() {
        refusals.tick(sequencer.nowUs());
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

    /** Returns whether the report was accepted. It renews the nonce as a hello does. */
    boolean acceptReport(Request report, boolean signed, InetAddress from, SubscriberNonce nonce) {
        if (keyed && !signed) {
            refuse("a report", from, "it is not signed with the key");
            return false;
        }
        if (!isFresh(report)) {
            refused.increment();
            return false;
        }
        nonce.renew(report, sequencer.nowUs());
        return true;
    }

    CommandResult command(Request command, boolean signed, InetAddress from) {
        if (!signed && !from.isLoopbackAddress()) {
            return refuse(
                    command, from, CommandResult.FORBIDDEN, "it is neither from loopback nor signed with the key");
        }
        if (!isFresh(command)) {
            return refuse(command, from, CommandResult.STALE, "it quotes no frame of this run's last 2 s");
        }
        if (command.type() == Request.Type.MOVING) {
            return move(command, from);
        }
        if (command.type() == Request.Type.DISARM) {
            // No other command can overtake a disarm, so each is remembered to tell it from its replay.
            if (!isFirst(new DisarmId(command.seenUs(), command.nonce()))) {
                return refuse(command, from, CommandResult.STALE, "it is a replay");
            }
            lastCommandUs = sequencer.nowUs();
        } else if (command.seenUs() <= lastCommandUs) {
            return refuse(command, from, CommandResult.STALE, "it is a replay, or another command overtook it");
        } else {
            lastCommandUs = command.seenUs();
        }
        carryOut(command.type(), from.getHostAddress());
        return CommandResult.DONE;
    }

    /** Carries out a command from inside the daemon. Any earlier arm or test that is still in transit becomes stale. */
    Frame command(Request.Type type, String who) {
        lastCommandUs = sequencer.nowUs();
        carryOut(type, who);
        return greeting();
    }

    /** Counts and logs a request that is not carried out. */
    void refuse(String what, InetAddress from, String reason) {
        refused.increment();
        refusals.add(what, from, reason, sequencer.nowUs());
    }

    private CommandResult refuse(Request command, InetAddress from, CommandResult result, String reason) {
        refuse(command.type().id(), from, reason);
        return result;
    }

    /** The movement is timed from the command's sending, so that a delay in transit cannot prolong it. */
    private CommandResult move(Request command, InetAddress from) {
        if (command.earliestSentUs() <= lastMovingUs) {
            return refuse(command, from, CommandResult.STALE, "it is a replay, or another command overtook it");
        }
        lastMovingUs = command.earliestSentUs();
        return sequencer.moveUntil(Math.min(lastMovingUs, sequencer.nowUs()) + command.durationUs())
                ? CommandResult.DONE
                : refuse(
                        command,
                        from,
                        CommandResult.LIMIT,
                        "a movement lasts up to 2 s, and needs as long a pause after it");
    }

    private boolean isFirst(DisarmId disarm) {
        boolean first = doneDisarms.add(disarm);
        if (doneDisarms.size() > REMEMBERED_DISARMS) {
            doneDisarms.remove(doneDisarms.iterator().next());
        }
        return first;
    }

    private void carryOut(Request.Type type, String who) {
        switch (type) {
            case ARM -> setDisarmed(false);
            case DISARM -> {
                disarms.incrementAndGet();
                setDisarmed(true);
            }
            case TEST -> sequencer.test(lslNowS.getAsDouble());
            case HELLO, REPORT, MOVING ->
                throw new IllegalArgumentException(type.id() + " is not an operator's command");
        }
        log.accept("command from " + who + ": " + type.id());
    }

    private void setDisarmed(boolean disarmed) {
        sequencer.setDisarmed(disarmed);
        keepDisarmed.accept(disarmed);
    }

    private boolean isFresh(Request request) {
        long nowUs = sequencer.nowUs();
        return request.runId() == sequencer.runId()
                && request.seenUs() <= nowUs
                && request.seenUs() >= nowUs - MAX_REQUEST_AGE_US
                && request.earliestSentUs() <= nowUs + MAX_CLOCK_TICK_US;
    }
}
