package dev.brace.io.lsl.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamFixtures;
import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SourceMatcherTest {
    private final SourceMatcher matcher = new SourceMatcher(amp("a", "pc").stream());

    private static ResolvedStream amp(String uid, String host) {
        StreamSpec spec = StreamFixtures.eeg("amp", SampleFormat.FLOAT32, 1).spec();
        return new ResolvedStream(new StreamInfo(spec, SampleFormat.FLOAT32, "", uid, host, ""), delivery -> {});
    }

    private static List<ResolvedStream> resolved(String... uids) {
        return Stream.of(uids).map(uid -> amp(uid, "pc")).toList();
    }

    @Test
    void refusesTwoPossibleSuccessors() {
        assertThatThrownBy(() -> matcher.choose(resolved("b", "c"))).hasMessageContaining("more than one source");
    }

    @Test
    void aSourceIsReplacedOnlyIfItIsMissingAndTheOtherIsNoDuplicate() {
        matcher.recordDuplicates(resolved("a", "twin"));
        assertThat(matcher.isReplacedIn(resolved("b"))).isTrue();
        assertThat(List.of(resolved(), resolved("a", "b"), resolved("twin"))).noneMatch(matcher::isReplacedIn);
    }

    @Test
    void refusesTheSameNameOnAnotherComputer() {
        assertThatThrownBy(() -> matcher.choose(List.of(amp("b", "other")))).hasMessageContaining("not on the network");
    }

    @Test
    void acceptsASuccessorOnlyWhileTheKnownDuplicateIsPresent() throws IOException {
        matcher.recordDuplicates(resolved("a", "twin"));
        assertThatThrownBy(() -> matcher.choose(resolved("b"))).hasMessageContaining("more than one source");
        assertThat(matcher.choose(resolved("twin", "b")).stream().uid()).isEqualTo("b");
    }
}
