package dev.brace.dsp.scalp;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Holds EEG under PREP's robust average reference, which bad channels do not affect.
 *
 * @param signal every channel, unfiltered, minus the average; a bad channel is interpolated, or is zero if its position
 *     is unknown
 * @param badWithReason the reason for each bad channel, by label and in channel order
 */
public record RobustReference(Signal signal, Map<String, String> badWithReason) {
    private static final int MAX_ITERATIONS = 4;

    /**
     * Starts from the median reference, then alternates between finding bad channels and averaging without them until
     * neither changes.
     */
    public static RobustReference of(Signal eeg) {
        BadChannelDetector detector = new BadChannelDetector(eeg);
        int[] usable = goodChannels(eeg, detector.unusable());
        Map<Integer, String> bad = detector.findBadChannels(sample -> RowMatrices.median(
                Arrays.stream(usable).mapToDouble(c -> sample[c]).toArray()));
        for (int round = 0; round < MAX_ITERATIONS; round++) {
            Map<Integer, String> found = detector.findBadChannels(average(interpolationWeights(eeg, bad)));
            boolean converged = found.keySet().equals(bad.keySet());
            bad = found;
            if (converged) {
                break;
            }
        }
        double[][] interpolation = interpolationWeights(eeg, bad);
        double[] reference = BadChannelDetector.mapSamples(eeg.values(), average(interpolation));
        double[][] values = new double[interpolation.length][];
        Map<String, String> reasons = new LinkedHashMap<>();
        for (int c = 0; c < values.length; c++) {
            double[] weights = interpolation[c];
            boolean notInterpolable = weights.length == 0;
            double[] repaired = bad.containsKey(c)
                    ? BadChannelDetector.mapSamples(eeg.values(), sample -> weightedSum(weights, sample))
                    : eeg.values()[c];
            values[c] = new double[reference.length];
            Arrays.setAll(values[c], i -> notInterpolable ? 0 : repaired[i] - reference[i]);
            if (bad.containsKey(c)) {
                reasons.put(
                        eeg.channels().get(c).label(),
                        bad.get(c) + (notInterpolable ? "; set to zero, as its position is unknown" : ""));
            }
        }
        return new RobustReference(eeg.withValues(values), Collections.unmodifiableMap(reasons));
    }

    private static int[] goodChannels(Signal eeg, Map<Integer, String> bad) {
        int channels = eeg.channels().size();
        if (channels - bad.size() < Math.max(2, channels / 2)) {
            throw new BadInputException(
                    "an average reference needs two good EEG channels, and half of them all, but there are "
                            + (channels - bad.size()) + " of " + channels
                            + (bad.isEmpty() ? "" : " (" + String.join(", ", new TreeSet<>(bad.values())) + ")")
                            + ". Check the recording with 'brace inspect'.");
        }
        return IntStream.range(0, channels).filter(c -> !bad.containsKey(c)).toArray();
    }

    /**
     * Returns, for each channel, the weights that compute it from the good channels. The row is empty if it cannot be
     * interpolated.
     */
    private static double[][] interpolationWeights(Signal eeg, Map<Integer, String> bad) {
        List<Optional<ScalpPosition>> positions =
                eeg.labels().stream().map(ElectrodePositions::of).toList();
        int[] sources = Arrays.stream(goodChannels(eeg, bad))
                .filter(c -> positions.get(c).isPresent())
                .toArray();
        List<ScalpPosition> from = Arrays.stream(sources)
                .mapToObj(c -> positions.get(c).orElseThrow())
                .toList();
        double[][] interpolation = new double[positions.size()][positions.size()];
        for (int c = 0; c < interpolation.length; c++) {
            if (!bad.containsKey(c)) {
                interpolation[c][c] = 1;
            } else if (positions.get(c).isEmpty() || from.isEmpty()) {
                interpolation[c] = new double[0];
            } else {
                double[] row = SphericalSpline.interpolation(
                        from, List.of(positions.get(c).orElseThrow()))[0];
                for (int s = 0; s < sources.length; s++) {
                    interpolation[c][sources[s]] = row[s];
                }
            }
        }
        return interpolation;
    }

    private static ToDoubleFunction<double[]> average(double[][] interpolation) {
        double[] weights = new double[interpolation.length];
        Arrays.setAll(
                weights,
                c -> Arrays.stream(interpolation)
                        .filter(row -> row.length > 0)
                        .mapToDouble(row -> row[c])
                        .average()
                        .orElseThrow());
        return sample -> weightedSum(weights, sample);
    }

    /** A channel with zero weight is not read, because it may hold NaN. */
    private static double weightedSum(double[] weights, double[] sample) {
        double sum = 0;
        for (int c = 0; c < weights.length; c++) {
            sum += weights[c] == 0 ? 0 : weights[c] * sample[c];
        }
        return sum;
    }
}
