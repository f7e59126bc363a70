package dev.brace.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.protocol.CommandResult;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.Report;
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
    private final List<String> log = new ArrayList<>();
    private long nowUs;
    private final FrameSequencer sequencer = new FrameSequencer(
            () -> nowUs * 1000,
            at -> ServerFixture.ARMED,
            Duration.ofSeconds(1),
            false,
            frames::add,
            new SimpleMeterRegistry());
    private final CommandAuthorizer authorizer =
            new CommandAuthorizer(true, sequencer, () -> 42, log::add, disarmed -> {}, new SimpleMeterRegistry());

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

    @Test
    void aDisarmIsNeverOvertakenButItsReplayDoesNothing() {
        Request disarm = quoting(Request.Type.DISARM, 50);
        nowUs = 100;
        authorizer.command(quoting(Request.Type.TEST, 90), true, HERE);
        authorizer.command(Request.Type.ARM, "the console");

        assertThat(authorizer.command(disarm, true, HERE)).isEqualTo(CommandResult.DONE);
        nowUs = 200;
        assertThat(authorizer.command(quoting(Request.Type.ARM, 100), true, HERE))
                .isEqualTo(CommandResult.STALE);
        assertThat(authorizer.command(quoting(Request.Type.ARM, 150), true, HERE))
                .isEqualTo(CommandResult.DONE);
        assertThat(authorizer.command(disarm, true, HERE)).isEqualTo(CommandResult.STALE);
        assertThat(sequencer.announced().state()).isEqualTo(State.ARMED);
        assertThat(log).last().isEqualTo("refused disarm from 127.0.0.1: it is a replay");
    }

    @Test
    void aFloodOfRefusalsIsLoggedAsAFewLinesAndACount() {
        for (int i = 0; i < 1000; i++) {
            authorizer.command(quoting(Request.Type.ARM, 1), true, HERE);
        }
        nowUs = 1_000_000;
        authorizer.tick();

        assertThat(log).hasSize(6).last().asString().contains("995 because it quotes no frame");
    }

    @Test
    void movingNeedsTheRightToCommandAndNeitherADelayNorAReplayProlongsIt() throws UnknownHostException {
        InetAddress elsewhere = InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1});
        Request moving = Request.moving(sequencer.greeting(), 9, 100_000, 500_000);
        nowUs = 400_000;

        assertThat(authorizer.command(moving, false, elsewhere)).isEqualTo(CommandResult.FORBIDDEN);
        assertThat(authorizer.command(moving, true, elsewhere)).isEqualTo(CommandResult.DONE);
        assertThat(sequencer.announced().reason()).isEqualTo(Reason.MOVING);
        nowUs = 600_000;
        assertThat(authorizer.command(moving, true, elsewhere)).isEqualTo(CommandResult.STALE);
        sequencer.tick();
        assertThat(sequencer.announced()).isEqualTo(ServerFixture.ARMED);
    }

    @Test
    void aReportMustBeSignedAndCannotClaimToComeFromTheFuture() {
        Frame seen = sequencer.greeting();
        nowUs = 100;
        Request report = Request.report(seen, 9, 50, Report.alive("knee"));

        assertThat(authorizer.acceptReport(report, false, HERE, new SubscriberNonce()))
                .isFalse();
        assertThat(authorizer.acceptReport(
                        Request.report(seen, 9, 1_000_000, report.report()), true, HERE, new SubscriberNonce()))
                .isFalse();
        assertThat(authorizer.acceptReport(report, true, HERE, new SubscriberNonce()))
                .isTrue();
    }

    private Request quoting(Request.Type type, long seenUs) {
        return new Request(type, sequencer.runId(), seenUs, 9);
    }
}
