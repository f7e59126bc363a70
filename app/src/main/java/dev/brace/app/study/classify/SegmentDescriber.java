package dev.brace.app.study.classify;

import dev.brace.dsp.signal.Segment;
import dev.brace.model.study.state.ClassifierKind;
import dev.brace.model.study.state.LabelledSegment;
import java.util.Arrays;

/** Turns a segment of EEG into what the classifiers read: its features and, for the networks, its waveforms. */
record SegmentDescriber(ClassifySettings settings) {

    private static final double NETWORK_RATE_HZ = 64;
    private static final int MIN_POINTS = 32;
    private static final int MAX_POINTS = 512;

    LabelledSegment toExample(String file, String person, int label, Segment segment) {
        long wanted = Math.round(NETWORK_RATE_HZ * settings.segmentation().lengthS());
        int points = settings.segmentation().kind() == Segmentation.Kind.GAIT
                ? segment.byChannel()[0].length
                : (int) Math.max(MIN_POINTS, Math.min(MAX_POINTS, wanted));
        return new LabelledSegment(
                file,
                person,
                label,
                segment.fromS(),
                segment.toS(),
                settings.features().extract(segment),
                settings.classifiers().stream().anyMatch(ClassifierKind::isNetwork)
                        ? Arrays.stream(segment.byChannel())
                                .map(c -> downsample(c, points))
                                .toArray(float[][]::new)
                        : new float[0][]);
    }

    /** Returns the mean of each of {@code points} equal parts of the values. */
    private static float[] downsample(double[] values, int points) {
        float[] means = new float[points];
        double width = (double) values.length / points;
        for (int p = 0; p < points; p++) {
            double from = p * width;
            for (int i = (int) from; i < Math.min(values.length, from + width); i++) {
                means[p] += (float) (values[i] * (Math.min(i + 1, from + width) - Math.max(i, from)) / width);
            }
        }
        return means;
    }
}
