package dev.brace.app.study.classify;

import dev.brace.app.study.EegChannels;
import dev.brace.dsp.filter.MissingSamples;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.model.detector.rule.StrideSegmenter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Holds chosen EEG channels of a recording, filtered to the same band as gait cycles, from which windows and marker
 * segments are cut.
 *
 * @param missingSamples the samples at which some channel was not a number
 * @param flatChannels the labels of the channels that never change
 */
record FilteredEeg(Signal eeg, BitSet missingSamples, List<String> flatChannels) {

    private static final double MIN_RATE_HZ = 50;
    /** A segment has a gap if its timestamps span more than this multiple of its nominal duration. */
    private static final double MAX_DURATION_RATIO = 1.05;

    static FilteredEeg of(Recording recording, List<String> channels) {
        Signal all = Signal.read(recording, Sensor.EEG);
        if (all.rateHz() < MIN_RATE_HZ) {
            throw new BadInputException("its EEG is sampled at under 50 Hz. Use the original recording.");
        }
        Signal eeg = all.pickChannels(channels.stream()
                .mapToInt(label -> EegChannels.require(all, label, "--channels"))
                .toArray());
        BitSet missingSamples = new BitSet();
        List<String> flatChannels = new ArrayList<>();
        for (int c = 0; c < channels.size(); c++) {
            double[] values = eeg.values()[c];
            BitSet channelMissing = MissingSamples.fillByHolding(values);
            // A channel with no valid sample counts as flat, so that it does not cause every segment to be dropped.
            if (channelMissing.cardinality() < values.length) {
                missingSamples.or(channelMissing);
            }
            // Subtracting the first value makes a flat channel exactly zero, also after filtering.
            double first = values[0];
            Arrays.setAll(values, i -> values[i] - first);
            if (RowMatrices.isConstant(values)) {
                flatChannels.add(channels.get(c));
            }
        }

        return new FilteredEeg(ZeroPhaseFilter.apply(eeg, StrideSegmenter.FILTERS), missingSamples, flatChannels);
    }

    /** Returns a segment, or empty if it would include an end of the recording, a gap or a missing value. */
    Optional<Segment> segmentAt(double fromS, int size) {
        int first = eeg.indexAt(fromS);
        int nextMissing = missingSamples.nextSetBit(first);
        double lengthS = size / eeg.rateHz();
        if (first + size > eeg.samples()
                || Math.abs(eeg.timesS()[first] - fromS) > 1 / eeg.rateHz()
                || eeg.timesS()[first + size - 1] - fromS > MAX_DURATION_RATIO * lengthS
                || (nextMissing >= 0 && nextMissing < first + size)) {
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
