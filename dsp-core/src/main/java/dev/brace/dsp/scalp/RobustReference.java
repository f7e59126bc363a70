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
 * PREP's average reference, which bad channels do not spoil.
 *
 * @param signal every channel, unfiltered, less the average; a bad one is interpolated, or zero if its place is unknown
 * @param badWithReason by label, in the order of the channels
 */
public record RobustReference(Signal signal, Map<String, String> badWithReason) {
    private static final int MAX_ROUNDS = 4;

    /** Starts from the median, then finds bad channels and the average without them in turn until neither changes. */
    public static RobustReference of(Signal eeg) {
        BadChannelDetector tests = new BadChannelDetector(eeg);
        int[] usable = good(eeg, tests.unusable());
        Map<Integer, String> bad = tests.against(sample ->
                RowMatrices.median(Arrays.stream(usable).mapToDouble(c -> sample[c]).toArray()));
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Map<Integer, String> found = tests.against(average(repairs(eeg, bad)));
            boolean settled = found.keySet().equals(bad.keySet());
            bad = found;
            if (settled) {
                break;
            }
        }
        double[][] repairs = repairs(eeg, bad);
        double[] zero = BadChannelDetector.series(eeg.values(), average(repairs));
        double[][] values = new double[repairs.length][];
        Map<String, String> reasons = new LinkedHashMap<>();
        for (int c = 0; c < values.length; c++) {
            double[] weights = repairs[c];
            boolean lost = weights.length == 0;
            double[] repaired = bad.containsKey(c)
                    ? BadChannelDetector.series(eeg.values(), sample -> mix(weights, sample))
                    : eeg.values()[c];
            values[c] = new double[zero.length];
            Arrays.setAll(values[c], i -> lost ? 0 : repaired[i] - zero[i]);
            if (bad.containsKey(c)) {
                reasons.put(
                        eeg.channels().get(c).label(),
                        bad.get(c) + (lost ? "; set to zero, as its place is unknown" : ""));
            }
        }
        return new RobustReference(eeg.with(values), Collections.unmodifiableMap(reasons));
    }

    private static int[] good(Signal eeg, Map<Integer, String> bad) {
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

    /** For each channel, the weights that make it from the good ones; none if it cannot be made. */
    private static double[][] repairs(Signal eeg, Map<Integer, String> bad) {
        List<Optional<ScalpPosition>> places =
                eeg.labels().stream().map(ElectrodePositions::of).toList();
        int[] sources = Arrays.stream(good(eeg, bad))
                .filter(c -> places.get(c).isPresent())
                .toArray();
        List<ScalpPosition> from = Arrays.stream(sources)
                .mapToObj(c -> places.get(c).orElseThrow())
                .toList();
        double[][] repairs = new double[places.size()][places.size()];
        for (int c = 0; c < repairs.length; c++) {
            if (!bad.containsKey(c)) {
                repairs[c][c] = 1;
            } else if (places.get(c).isEmpty() || from.isEmpty()) {
                repairs[c] = new double[0];
            } else {
                double[] row = SphericalSpline.interpolation(
                        from, List.of(places.get(c).orElseThrow()))[0];
                for (int s = 0; s < sources.length; s++) {
                    repairs[c][sources[s]] = row[s];
                }
            }
        }
        return repairs;
    }

    private static ToDoubleFunction<double[]> average(double[][] repairs) {
        double[] weights = new double[repairs.length];
        Arrays.setAll(
                weights,
                c -> Arrays.stream(repairs)
                        .filter(row -> row.length > 0)
                        .mapToDouble(row -> row[c])
                        .average()
                        .orElseThrow());
        return sample -> mix(weights, sample);
    }

    /** A channel of no weight is not read, since it may hold NaN. */
    private static double mix(double[] weights, double[] sample) {
        double sum = 0;
        for (int c = 0; c < weights.length; c++) {
            sum += weights[c] == 0 ? 0 : weights[c] * sample[c];
        }
        return sum;
    }
}
