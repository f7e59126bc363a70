package dev.brace.dsp.gait;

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
    private static final Pattern VERTICAL_NAME = Pattern.compile(".*(fz|(force|grf|for)\\d*z|vertical|vgrf).*");

    private VerticalForceChannels() {}

    /** Returns the first stream that has a vertical force channel. */
    public static OptionalInt findStream(List<StreamSpec> streams) {
        return IntStream.range(0, streams.size())
                .filter(i -> indicesIn(streams.get(i)).length > 0)
                .findFirst();
    }

    /**
     * Returns the indices of the force channels whose type, or else whose label, says vertical, because in some labs y
     * points up. A stream's only force channel always counts.
     */
    public static int[] indicesIn(StreamSpec stream) {
        int[] forces = stream.channelsOf(Sensor.FORCE);
        int[] byType = Arrays.stream(forces)
                .filter(c -> isVertical(stream.channels().get(c).type()))
                .toArray();
        return byType.length > 0
                ? byType
                : Arrays.stream(forces)
                        .filter(c -> forces.length == 1
                                || isVertical(stream.channels().get(c).label()))
                        .toArray();
    }

    private static boolean isVertical(String name) {
        return VERTICAL_NAME.matcher(Labels.channelKey(name)).matches();
    }
}
