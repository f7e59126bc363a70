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
 * Turns a device's trigger channels into markers such as {@code STETriggerIn 12}. The label includes the channel's
 * name, so that the same code on the device's marker stream is not counted as a second event.
 */
public final class TriggerDecoder implements SampleSink {
    private static final Pattern RDA_NUMBER = Pattern.compile("^mk\\d+=(?=.)");

    private final List<Channel> channels;
    private final int[] triggerChannels;
    private final double[] lastCodes;
    private final Consumer<Marker> markerConsumer;

    public TriggerDecoder(StreamSpec stream, Consumer<Marker> markerConsumer) {
        this.markerConsumer = markerConsumer;
        channels = stream.channels();
        triggerChannels = DeviceProfile.of(stream).stream()
                .flatMapToInt(
                        profile -> IntStream.range(0, channels.size()).filter(c -> profile.isTrigger(channels.get(c))))
                .toArray();
        lastCodes = new double[triggerChannels.length];
        Arrays.fill(lastCodes, Double.NaN);
    }

    /**
     * Returns the event name in a marker's text. RDA numbers each marker, so a prefix such as {@code mk12=} is removed.
     */
    public static String eventName(String text) {
        return RDA_NUMBER.matcher(text).replaceFirst("");
    }

    boolean isEmpty() {
        return triggerChannels.length == 0;
    }

    /**
     * Emits a marker for each change to a code above 0. Idle lines hold 0 or -1, and the initial level does not count
     * as a change.
     */
    @Override
    public void push(double timeS, double[] values) {
        for (int t = 0; t < triggerChannels.length; t++) {
            double code = values[triggerChannels[t]];
            if (code > 0 && Math.abs(code - lastCodes[t]) > 0) {
                markerConsumer.accept(
                        new Marker(timeS, channels.get(triggerChannels[t]).label() + " " + NumberText.format(code)));
            }
            lastCodes[t] = code;
        }
    }
}
