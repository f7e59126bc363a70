package dev.brace.app.study.classify;

import dev.brace.dsp.filter.MissingSamples;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.model.study.gait.RecordedStrides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Some EEG channels of a recording, in the band that gait cycles have, to cut windows and markers' segments from.
 *
 * @param missing the samples at which some channel held no number
 * @param flat the labels of the channels that never change
 */
record FilteredEeg(Signal eeg, BitSet missing, List<String> flat) {

    private static final double LOWEST_RATE_HZ = 50;
    /** A segment that takes this much longer than its samples should has a gap in it. */
    private static final double MOST_STRETCH = 1.05;

    static FilteredEeg of(Recording recording, List<String> channels) {
        Signal all = Signal.read(recording, Sensor.EEG);
        if (all.rateHz() < LOWEST_RATE_HZ) {
            throw new BadInputException("its EEG is sampled at under 50 Hz. Use the original recording.");
        }
        Signal eeg = all.pick(channels.stream()
                .mapToInt(label -> all.find(label)
                        .orElseThrow(() -> new BadInputException("there is no EEG channel '" + label
                                + "'. Give --channels some of these: " + String.join(", ", all.labels()) + ".")))
                .toArray());
        BitSet missing = new BitSet();
        List<String> flat = new ArrayList<>();
        for (int c = 0; c < channels.size(); c++) {
            double[] values = eeg.values()[c];
            BitSet holes = MissingSamples.bridge(values);
            // A channel with no number at all counts as flat, and costs no segment.
            if (holes.cardinality() < values.length) {
                missing.or(holes);
            }
            // Less its first value, a flat channel is exactly nothing after the filters too.
            double first = values[0];
            Arrays.setAll(values, i -> values[i] - first);
            if (Arrays.stream(values).allMatch(value -> value == 0)) {
                flat.add(channels.get(c));
            }
        }

        return new FilteredEeg(ZeroPhaseFilter.apply(eeg, RecordedStrides.FILTERS), missing, flat);
    }

    FilteredEeg mixed(double[][] matrix) {
        return new FilteredEeg(eeg.with(RowMatrices.mix(matrix, eeg.values())), missing, flat);
    }

    /** Nothing where the segment meets an end, a gap or a missing value. */
    Optional<Segment> cut(double fromS, int size) {
        int first = eeg.indexAt(fromS);
        int hole = missing.nextSetBit(first);
        double lengthS = size / eeg.rateHz();
        if (first + size > eeg.samples()
                || Math.abs(eeg.timesS()[first] - fromS) > 1 / eeg.rateHz()
                || eeg.timesS()[first + size - 1] - fromS > MOST_STRETCH * lengthS
                || (hole >= 0 && hole < first + size)) {
            return Optional.empty();
        }
        return Optional.of(new Segment(
                fromS,
                fromS + lengthS,
                eeg.rateHz(),
                Arrays.stream(eeg.values())
                        .map(values -> Arrays.copyOfRange(values, first, first + size))
                        .toArray(double[][]::new)));
    }
}
