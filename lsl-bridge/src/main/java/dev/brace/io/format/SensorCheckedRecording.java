package dev.brace.io.format;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.ForwardingRecording;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.SensorAssignment;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.FileText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Applies the user's sensor assignments to a recording, and then checks what is left as EEG against the size of its
 * values, which a description alone cannot do.
 */
final class SensorCheckedRecording extends ForwardingRecording {
    private static final int SAMPLES_EXAMINED = 2000;
    private static final int MIN_SAMPLES = 50;
    private static final double MIN_EEG_UV = 0.05;
    private static final double MAX_EEG_UV = 2000;
    private static final double MIN_LOAD_N = 200;
    private static final double MAX_LOAD_N = 5000;

    private final List<StreamSpec> streams = new ArrayList<>();
    private final List<String> warnings;

    private SensorCheckedRecording(Recording original, List<SensorAssignment> assignments) {
        super(original);
        warnings = new ArrayList<>(original.warnings());
        for (SensorAssignment assignment : assignments) {
            if (original.streams().stream()
                    .noneMatch(s -> s.channels().stream().anyMatch(c -> assignment.matches(s, c)))) {
                warn("--sensor names " + FileText.quote(assignment.pattern())
                        + ", which is not a channel here. 'brace inspect' lists them.");
            }
        }
        for (StreamSpec stream : original.streams()) {
            streams.add(checkSizes(SensorAssignment.applyAll(assignments, stream), streams.size()));
        }
    }

    /** Closing the result closes the recording, and so does a failure. */
    static Recording of(Recording recording, List<SensorAssignment> assignments) {
        try {
            return new SensorCheckedRecording(recording, assignments);
        } catch (BadInputException e) {
            recording.close();
            throw e;
        }
    }

    @Override
    public List<StreamSpec> streams() {
        return List.copyOf(streams);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void play(Map<Integer, SampleSink> sinkByStream) {
        original.play(sinkByStream);
    }

    private StreamSpec checkSizes(StreamSpec stream, int index) {
        int[] eeg = stream.channelsOf(Sensor.EEG);
        List<Channel> channels = new ArrayList<>(stream.channels());
        if (eeg.length == 1
                && stream.type().isEmpty()
                && isBareFz(channels.get(eeg[0]))
                && looksLikeLoad(index, eeg[0])) {
            warn(
                    "Fz has no unit, and has the size of a body's weight, so it was taken for a force. If it is an electrode, give --sensor Fz=eeg.");
            channels.set(eeg[0], channels.get(eeg[0]).withType(Sensor.FORCE.type()));
            return stream.withChannels(channels);
        }
        double[][] values = firstValues(index, eeg);
        List<String> impossible = new ArrayList<>();
        for (int e = 0; e < eeg.length; e++) {
            Channel channel = channels.get(eeg[e]);
            double sizeUv = PhysicalQuantity.parse(channel.unit()).isPresent()
                    ? PhysicalQuantity.factor(channel) * quartileDeviation(values[e])
                    : 0;
            if (sizeUv > MAX_EEG_UV && stream.type().isEmpty() && channel.looksLikeSpareInput()) {
                channels.set(eeg[e], channel.withType(Channel.OTHER_TYPE));
            } else if (sizeUv > MAX_EEG_UV || (sizeUv > 0 && sizeUv < MIN_EEG_UV)) {
                impossible.add(String.format(
                        Locale.ROOT, "%s varies by %.2g µV if it is in %s", channel.label(), sizeUv, channel.unit()));
            }
        }
        // A few electrodes may be loose, whereas a wrong unit affects them all.
        if (2 * impossible.size() > eeg.length) {
            warn("the EEG of " + FileText.quote(stream.name()) + " has an impossible size: " + impossible.get(0)
                    + ", and EEG varies by 1 to 100 µV. Give the true unit or sensor, as in --sensor \""
                    + channels.get(eeg[0]).label() + "=eeg:uV\".");
        }
        return stream.withChannels(channels);
    }

    private static boolean isBareFz(Channel channel) {
        return channel.type().isEmpty()
                && channel.unit().isEmpty()
                && channel.label().equalsIgnoreCase("Fz");
    }

    /**
     * A load reaches a body's weight, and hardly ever crosses zero. The plate may be empty for long, so all is read.
     */
    private boolean looksLikeLoad(int stream, int channel) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (SampleCursor cursor = original.samples(stream); cursor.next(); ) {
            double value = cursor.values()[channel];
            range.accept(Double.isFinite(value) ? value : 0);
        }
        double peak = Math.max(range.getMax(), -range.getMin());
        return peak > MIN_LOAD_N && peak < MAX_LOAD_N && Math.min(range.getMax(), -range.getMin()) < peak / 10;
    }

    private double[][] firstValues(int stream, int[] channels) {
        double[][] values = new double[channels.length][SAMPLES_EXAMINED];
        int count = 0;
        for (SampleCursor cursor = original.samples(stream);
                channels.length > 0 && count < SAMPLES_EXAMINED && cursor.next();
                count++) {
            for (int c = 0; c < channels.length; c++) {
                values[c][count] = cursor.values()[channels[c]];
            }
        }
        int length = count;
        return Arrays.stream(values).map(one -> Arrays.copyOf(one, length)).toArray(double[][]::new);
    }

    /** Unlike the standard deviation, this ignores an amplifier's start-up swing. It is 0 for too few values. */
    private static double quartileDeviation(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return sorted.length < MIN_SAMPLES ? 0 : (sorted[sorted.length * 3 / 4] - sorted[sorted.length / 4]) / 2;
    }

    private void warn(String warning) {
        warnings.add(FileText.printable(warning));
    }
}
