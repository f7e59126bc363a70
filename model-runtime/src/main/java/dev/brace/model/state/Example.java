package dev.brace.model.state;

import dev.brace.dsp.features.Features;
import dev.brace.dsp.signal.Segment;
import java.util.Arrays;
import java.util.List;

/**
 * A segment as the classifiers see it.
 *
 * @param file the recording, in which the times count
 * @param label its class, from 0
 * @param waves by channel, for the networks; as many points in every example
 */
public record Example(
        String file, String person, int label, double fromS, double toS, double[] features, float[][] waves) {
    /** Each channel's features in turn. */
    public static double[] describe(Segment segment, Features features) {
        return Arrays.stream(segment.byChannel())
                .flatMapToDouble(channel -> Arrays.stream(features.of(channel, segment.rateHz())))
                .toArray();
    }

    static int[] labels(List<Example> examples) {
        return examples.stream().mapToInt(Example::label).toArray();
    }

    Example labelled(int other) {
        return new Example(file, person, other, fromS, toS, features, waves);
    }

    /** Whether they overlap, or are less than half this one's length apart. */
    boolean touches(Example other) {
        double marginS = (toS - fromS) / 2;
        return other.fromS < toS + marginS && other.toS > fromS - marginS && file.equals(other.file);
    }
}
