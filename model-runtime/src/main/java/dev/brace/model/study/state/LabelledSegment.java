package dev.brace.model.study.state;

import java.util.List;

/**
 * Holds a segment as the classifiers see it.
 *
 * @param file the recording that the times refer to
 * @param label its class, from 0
 * @param waveforms the points of each channel, for the networks; every example has the same number of points
 */
public record LabelledSegment(
        String file, String person, int label, double fromS, double toS, double[] features, float[][] waveforms) {
    /** Identifies the stretch of signal that an example was made from, whatever its label and features. */
    public record Place(String file, double fromS) {}

    public Place place() {
        return new Place(file, fromS);
    }

    static double[][] features(List<LabelledSegment> examples) {
        return examples.stream().map(LabelledSegment::features).toArray(double[][]::new);
    }

    static int[] labels(List<LabelledSegment> examples) {
        return examples.stream().mapToInt(LabelledSegment::label).toArray();
    }

    LabelledSegment withLabel(int other) {
        return new LabelledSegment(file, person, other, fromS, toS, features, waveforms);
    }

    /** Returns whether the two segments overlap, or are less than half this one's length apart. */
    boolean isAdjacentTo(LabelledSegment other) {
        double marginS = (toS - fromS) / 2;
        return other.fromS < toS + marginS && other.toS > fromS - marginS && file.equals(other.file);
    }
}
