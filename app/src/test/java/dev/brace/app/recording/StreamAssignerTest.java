package dev.brace.app.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StreamAssignerTest {
    private final Set<String> openUids = new HashSet<>();
    private StreamAssigner assigner = new StreamAssigner(StreamAssignerTest::newStream);

    @Test
    void aSourceThatReturnsUnchangedContinuesItsStream() {
        RecordedStream first = connect("a");
        openUids.clear();

        assertThat(connect("b")).isSameAs(first);
    }

    @Test
    void aChangedRateOrFormatGetsANewStream() {
        RecordedStream first = connect("a");
        openUids.clear();

        assertThat(connect("b", 250, SampleFormat.FLOAT32)).isNotSameAs(first);
        assertThat(connect("c", 500, SampleFormat.INT16)).isNotSameAs(first);
    }

    @Test
    void aStreamIsNotSharedWhileItsConnectionIsOpen() {
        RecordedStream first = connect("a");
        assertThat(connect("b")).isNotSameAs(first);

        openUids.remove("a");
        assertThat(connect("c")).isSameAs(first);
    }

    @Test
    void separatedDuplicatesContinueOnlyIfTheyHaveNotRestarted() {
        assigner = StreamAssigner.separatingDuplicates(StreamAssignerTest::newStream);
        RecordedStream first = connect("a");
        RecordedStream second = connect("b");
        openUids.clear();

        assertThat(connect("b")).isSameAs(second);
        assertThat(connect("c")).isNotIn(first, second);
    }

    private RecordedStream connect(String uid) {
        return connect(uid, 500, SampleFormat.FLOAT32);
    }

    private RecordedStream connect(String uid, double rateHz, SampleFormat format) {
        StreamSpec spec = new StreamSpec("Amp", "EEG", rateHz, List.of(new Channel("Cz", "EEG", "uV")));
        RecordedStream recorded = assigner.assign(
                        new StreamInfo(spec, format, "1", uid, "lab", ""), () -> openUids.contains(uid))
                .recorded();
        openUids.add(uid);
        return recorded;
    }

    private static RecordedStream newStream(StreamInfo source) {
        return RecordedStream.forMarkers((timeS, texts) -> {});
    }
}
