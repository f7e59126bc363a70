package dev.brace.io.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;

/** Creates streams and settings for tests. */
public final class StreamFixtures {
    private StreamFixtures() {}

    /** Returns loopback settings, with a session and ports that nothing else on the machine is likely to use. */
    public static LslSettings isolatedSettings() {
        int base = 20_000 + new Random().nextInt(300) * 40;
        return LslSettings.defaults()
                .withSession(UUID.randomUUID().toString())
                .withPorts(new LslSettings.Ports(base, base + 1, 32));
    }

    public static StreamInfo eeg(String name, SampleFormat format, int channels) {
        List<Channel> labelled = IntStream.range(0, channels)
                .mapToObj(i -> new Channel("E" + i, "EEG", "µV"))
                .toList();
        return StreamInfo.of(new StreamSpec(name, "EEG", 500, labelled), format, "serial-1");
    }

    /** Searches until this many streams answer at once. */
    public static List<StreamInfo> find(Lsl lsl, int count) {
        List<StreamInfo> found = List.of();
        for (int i = 0; i < 60 && found.size() != count; i++) {
            found = lsl.resolve(Duration.ofMillis(50L + 10L * i));
        }
        assertThat(found).hasSize(count);
        return found;
    }
}
