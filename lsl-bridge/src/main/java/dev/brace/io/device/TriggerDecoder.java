package dev.brace.io.device;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.NumberText;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Turns a device's trigger channels into markers such as {@code DeviceTrigger 12}. The channel is in the name so that
 * the same code on the device's marker stream is not taken for a second event.
 */
public final class TriggerDecoder implements SampleSink {
    private static final Pattern RDA_NUMBER = Pattern.compile("^mk\\d+=(?=.)");

    private final List<Channel> channels;
    private final int[] positions;
    private final double[] last;
    private final Consumer<Marker> heard;

    public TriggerDecoder(StreamSpec stream, Consumer<Marker> heard) {
        this.heard = heard;
        channels = stream.channels();
        positions = DeviceProfile.of(stream).stream()
                .flatMapToInt(
                        profile -> IntStream.range(0, channels.size()).filter(c -> profile.isTrigger(channels.get(c))))
                .toArray();
        last = new double[positions.length];
        Arrays.fill(last, Double.NaN);
    }

    /** What a marker stream's text calls its event. RDA numbers each one, so {@code mk12=S  1} is {@code S  1}. */
    public static String eventName(String text) {
        return RDA_NUMBER.matcher(text).replaceFirst("");
    }

    boolean isEmpty() {
        return positions.length == 0;
    }

    /** An event is a change to a code above 0. Idle lines hold 0 or -1, and the level at the start is no change. */
    @Override
    public void push(double timeS, double[] values) {
        for (int t = 0; t < positions.length; t++) {
            double code = values[positions[t]];
            if (code > 0 && Math.abs(code - last[t]) > 0) {
                heard.accept(new Marker(timeS, channels.get(positions[t]).label() + " " + NumberText.format(code)));
            }
            last[t] = code;
        }
    }
}
