package dev.brace.model.training;

import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.detector.quality.ElectrodeRepair;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds the channels of a calibration that are too flat to train on. */
final class FlatChannelFinder {
    /**
     * Training skips the time in which any electrode is dead, so one that is dead for longer costs more than it gives.
     */
    private static final double MAX_DEAD_SHARE = 0.1;

    private static final double DEAD_AFTER_S = 0.1;

    private FlatChannelFinder() {}

    /**
     * Returns the flat channels' positions in a stream of the first recording. A plate may be unloaded in one trial and
     * stood on in the next, so a body sensor's channel must be flat in every recording.
     */
    static BitSet find(List<Recording> recordings, int stream, Sensor sensor) {
        StreamSpec spec = recordings.get(0).streams().get(stream);
        BitSet flat = find(recordings.get(0), stream, sensor);
        for (Recording other : recordings.subList(1, recordings.size())) {
            if (sensor != Sensor.EEG
                    && !flat.isEmpty()
                    && stream < other.streams().size()
                    && other.streams().get(stream).channels().equals(spec.channels())) {
                flat.and(find(other, stream, sensor));
            }
        }
        return flat;
    }

    /** Returns the positions of the channels that never change, and of a few electrodes that are often dead. */
    private static BitSet find(Recording recording, int stream, Sensor sensor) {
        StreamSpec spec = recording.streams().get(stream);
        int[] positions = spec.channelsOf(sensor);
        double[] last = new double[spec.channels().size()];
        Arrays.fill(last, Double.NaN);
        long[] changedAt = new long[last.length];
        long[] deadSamples = new long[last.length];
        long samples = 0;
        for (SampleCursor cursor = recording.samples(stream); cursor.next(); samples++) {
            for (int c : positions) {
                changedAt[c] = Math.abs(cursor.values()[c] - last[c]) > 0 ? samples : changedAt[c];
                deadSamples[c] += samples - changedAt[c] > DEAD_AFTER_S * spec.rateHz() ? 1 : 0;
                last[c] = cursor.values()[c];
            }
        }
        BitSet constant = new BitSet();
        BitSet oftenDead = new BitSet();
        for (int c : positions) {
            constant.set(c, changedAt[c] == 0);
            oftenDead.set(c, changedAt[c] == 0 || deadSamples[c] > MAX_DEAD_SHARE * samples);
        }
        boolean few = oftenDead.cardinality() - constant.cardinality() <= ElectrodeRepair.maxBad(positions.length);
        return sensor == Sensor.EEG && few ? oftenDead : constant;
    }
}
