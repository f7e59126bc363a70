package dev.brace.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.protocol.CommandResult;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.State;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommandAuthorizerTest {
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();

    private final List<Frame> frames = new ArrayList<>();
    private long nowUs;
    private final FrameSequencer sequencer = new FrameSequencer(
            () -> nowUs * 1000,
            at -> ServerFixture.ARMED,
            Duration.ofSeconds(1),
            false,
            frames::add,
            new SimpleMeterRegistry());
    private final CommandAuthorizer authorizer =
            new CommandAuthorizer(true, sequencer, () -> 42, line -> {}, new SimpleMeterRegistry());

    @Test
    void anotherMachineMustHoldTheKey() throws UnknownHostException {
        InetAddress elsewhere = InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1});

        assertThat(authorizer.command(quoting(Request.Type.DISARM, 0), false, elsewhere))
                .isEqualTo(CommandResult.FORBIDDEN);
        assertThat(frames).isEmpty();
        assertThat(authorizer.command(quoting(Request.Type.DISARM, 0), true, elsewhere))
                .isEqualTo(CommandResult.DONE);
        assertThat(frames).extracting(frame -> frame.status().state()).containsExactly(State.DISARMED);
    }

    @Test
    void aCommandMustQuoteARecentFrameOfThisRun() {
        nowUs = 5_000_000;

        assertThat(List.of(
                        quoting(Request.Type.TEST, 2_999_999),
                        quoting(Request.Type.TEST, 5_000_001),
                        quoting(Request.Type.TEST, Long.MIN_VALUE),
                        new Request(Request.Type.TEST, sequencer.runId() + 1, nowUs, 1)))
                .allMatch(command -> authorizer.command(command, true, HERE) == CommandResult.STALE);
        assertThat(frames).isEmpty();
    }

    @Test
    void anArmThatWasHeldBackCannotUndoALaterDisarm() {
        nowUs = 100;
        authorizer.command(Request.Type.DISARM, "the console");

        assertThat(authorizer.command(quoting(Request.Type.ARM, 99), true, HERE))
                .isEqualTo(CommandResult.STALE);
        assertThat(sequencer.announced().state()).isEqualTo(State.DISARMED);
    }

    @Test
    void aHelloMustBeSignedAndNewerThanTheLast() {
        SubscriberNonce nonce = new SubscriberNonce();
        nowUs = 100;

        assertThat(authorizer.acceptHello(quoting(Request.Type.HELLO, 50), false, nonce))
                .isFalse();
        assertThat(authorizer.acceptHello(quoting(Request.Type.HELLO, 50), true, nonce))
                .isTrue();
        nowUs = 400;
        assertThat(authorizer.acceptHello(quoting(Request.Type.HELLO, 50), true, nonce))
                .isFalse();
        assertThat(nonce.echo(authorizer.greeting())).isEqualTo(new NonceEcho(9, 300));
    }

    private Request quoting(Request.Type type, long seenUs) {
        return new Request(type, sequencer.runId(), seenUs, 9);
    }
}
