package dev.brace.model.study.state;

import dev.brace.dsp.features.FeatureExtractor;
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
public record LabelledSegment(
        String file, String person, int label, double fromS, double toS, double[] features, float[][] waves) {
    /** Each channel's features in turn. */
    public static double[] describe(Segment segment, FeatureExtractor features) {
        return Arrays.stream(segment.byChannel())
                .flatMapToDouble(channel -> Arrays.stream(features.of(channel, segment.rateHz())))
                .toArray();
    }

    static int[] labels(List<LabelledSegment> examples) {
        return examples.stream().mapToInt(LabelledSegment::label).toArray();
    }

    LabelledSegment labelled(int other) {
        return new LabelledSegment(file, person, other, fromS, toS, features, waves);
    }

    /** Whether they overlap, or are less than half this one's length apart. */
    boolean touches(LabelledSegment other) {
        double marginS = (toS - fromS) / 2;
        return other.fromS < toS + marginS && other.toS > fromS - marginS && file.equals(other.file);
    }
}
