package dev.brace.io.lsl.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.Streams;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdentityTest {
    private final Identity identity = new Identity(amp("a", "pc").stream());

    private static Sighting amp(String uid, String host) {
        StreamSpec spec = Streams.eeg("amp", SampleFormat.FLOAT32, 1).spec();
        return new Sighting(new StreamInfo(spec, SampleFormat.FLOAT32, "", uid, host, ""), delivery -> {});
    }

    private static List<Sighting> seen(String... uids) {
        return Stream.of(uids).map(uid -> amp(uid, "pc")).toList();
    }

    @Test
    void refusesTwoPossibleSuccessors() {
        assertThatThrownBy(() -> identity.choose(seen("b", "c"))).hasMessageContaining("more than one source");
    }

    @Test
    void refusesTheSameNameOnAnotherComputer() {
        assertThatThrownBy(() -> identity.choose(List.of(amp("b", "other"))))
                .hasMessageContaining("not on the network");
    }

    @Test
    void takesASuccessorOnlyWhileItsTwinIsAccountedFor() throws IOException {
        identity.observe(seen("a", "twin"));
        assertThatThrownBy(() -> identity.choose(seen("b"))).hasMessageContaining("more than one source");
        assertThat(identity.choose(seen("twin", "b")).stream().uid()).isEqualTo("b");
    }
}
