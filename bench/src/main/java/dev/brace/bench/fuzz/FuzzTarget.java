package dev.brace.bench.fuzz;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pairs a decoder with the invariants that it must keep. Any exception that leaves {@link #check} is a finding. */
interface FuzzTarget {
    /** Returns valid inputs, made by Brace's own encoders. */
    Stream<byte[]> seeds();

    void check(byte[] input) throws IOException;

    static void require(boolean condition, String invariant) {
        if (!condition) {
            throw new AssertionError("Broken promise: " + invariant);
        }
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    static StreamInfo stream(SampleFormat format, int channels) {
        List<Channel> labelled = IntStream.range(0, channels)
                .mapToObj(i -> new Channel("E" + i, "EEG", "µV"))
                .toList();
        return new StreamInfo(new StreamSpec("amp <1>", "EEG", 500, labelled), format, "serial", "uid", "host", "");
    }
}
