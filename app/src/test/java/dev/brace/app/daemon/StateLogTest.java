package dev.brace.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StateLogTest {
    @Test
    void aStateThatCameAndWentBetweenTwoFlushesIsLogged() {
        List<String> lines = new ArrayList<>();
        Status armed = new Status(State.ARMED, Reason.NONE, 1, "");
        StateLog log = new StateLog(() -> armed, lines::add);

        Stream.of(
                        armed,
                        Status.idle(State.BLIND, Reason.NO_DATA, "silent"),
                        armed,
                        Status.idle(State.DISARMED, Reason.OPERATOR, "off"),
                        Status.idle(State.STARTING, Reason.NO_STREAM, "searching"),
                        Status.idle(State.STARTING, Reason.SETTLING, "settling"))
                .forEach(log::announced);
        log.flush(true);

        assertThat(lines)
                .containsExactly(
                        "armed on eeg",
                        "blind (silent)",
                        "armed on eeg",
                        "disarmed (off); otherwise armed on eeg",
                        "starting (searching)");
    }
}
