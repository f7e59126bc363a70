package dev.brace.dsp.gait;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the vertical force of each belt or plate among a recording's channels. */
public final class VerticalForceChannels {
    private static final Pattern NAME = Pattern.compile(".*(fz|(force|grf|for)\\d*z|vertical|vgrf).*");

    private VerticalForceChannels() {}

    /** The first stream that has any. */
    public static OptionalInt find(List<StreamSpec> streams) {
        return IntStream.range(0, streams.size())
                .filter(i -> in(streams.get(i)).length > 0)
                .findFirst();
    }

    /** The positions of the force channels whose label or type says vertical, or of the only one that there is. */
    public static int[] in(StreamSpec stream) {
        int[] forces = stream.channelsOf(Sensor.FORCE);
        return Arrays.stream(forces)
                .filter(c -> forces.length == 1 || isVertical(stream.channels().get(c)))
                .toArray();
    }

    private static boolean isVertical(Channel channel) {
        return NAME.matcher(Labels.key(channel.label())).matches()
                || NAME.matcher(Labels.key(channel.type())).matches();
    }
}
