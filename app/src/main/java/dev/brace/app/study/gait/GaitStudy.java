package dev.brace.app.study.gait;

import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.dsp.gait.VerticalForceChannels;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.study.gait.RecordedStrides;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the strides in one recording. */
public final class GaitStudy {
    /** At a lower sampling rate, a swing phase cannot be told from a gap. */
    private static final int MIN_RATE_HZ = 20;

    private static final Map<String, Double> CM_BY_UNIT = Map.of("mm", 0.1, "cm", 1.0, "m", 100.0);

    private final Recording recording;

    public GaitStudy(Recording recording) {
        this.recording = recording;
    }

    /**
     * Finds the strides in the given vertical force channels. With no labels it uses every vertical force channel, and
     * also reports the EEG's mean gait cycle.
     */
    public StudyResults byForce(List<String> labels) {
        if (!labels.isEmpty()) {
            return report(
                    labels.stream()
                            .map(this::readChannel)
                            .map(FootStrides::fromForce)
                            .toList(),
                    List.of());
        }
        int stream = VerticalForceChannels.findStream(recording.streams())
                .orElseThrow(() -> new BadInputException(recording.name() + " has no vertical force such as 'Fz [N]'."
                        + " Name a channel with --force, or a heel marker's with --heel. " + listAvailableChannels()));
        List<FootStrides> feet = Arrays.stream(
                        VerticalForceChannels.indicesIn(recording.streams().get(stream)))
                .mapToObj(position -> FootStrides.fromForce(read(stream, position)))
                .toList();
        return report(feet, recording.labels(Sensor.EEG));
    }

    /**
     * Finds the strides in the given heel height channels. If {@code unit} is empty, each channel's own unit is used.
     */
    public StudyResults byHeel(List<String> labels, String unit) {
        return report(
                labels.stream()
                        .map(label -> FootStrides.fromHeelHeight(inCm(readChannel(label), unit)))
                        .toList(),
                List.of());
    }

    private StudyResults report(List<FootStrides> feet, List<String> eegLabels) {
        List<String> notes = feet.stream()
                .filter(foot -> !foot.hasEnoughStrides())
                .map(FootStrides::explainTooFewStrides)
                .collect(Collectors.toCollection(ArrayList::new));
        if (notes.size() == feet.size()) {
            throw new BadInputException(String.join(" ", notes)).withFileName(recording.name());
        }
        List<Segment> eeg = List.of();
        try {
            eeg = eegLabels.isEmpty() ? eeg : RecordedStrides.of(recording, eegLabels);
        } catch (BadInputException unfit) {
            notes.add("The EEG is left out: " + unfit.getMessage());
        }
        return new GaitReport(
                        recording.name(),
                        feet.stream().filter(FootStrides::hasEnoughStrides).toList(),
                        eegLabels,
                        eeg,
                        notes)
                .results();
    }

    /**
     * Reads the channel with the given label. EEG channels are tried last, because Fz names both a force and an
     * electrode.
     */
    private Signal readChannel(String label) {
        record ChannelLocation(int stream, int position, boolean eeg) {}
        List<ChannelLocation> locations = new ArrayList<>();
        for (int s = 0; s < recording.streams().size(); s++) {
            StreamSpec stream = recording.streams().get(s);
            for (int c = 0; c < stream.channels().size(); c++) {
                Channel channel = stream.channels().get(c);
                if (Labels.channelKey(channel.label()).equals(Labels.channelKey(label))
                        || Labels.channelKey(channel.label() + "[" + channel.unit() + "]")
                                .equals(Labels.channelKey(label))) {
                    locations.add(
                            new ChannelLocation(s, c, stream.sensors().get(c).equals(Optional.of(Sensor.EEG))));
                }
            }
        }
        return locations.stream()
                .min(Comparator.comparing(ChannelLocation::eeg))
                .map(location -> read(location.stream, location.position))
                .orElseThrow(() -> new BadInputException(
                        recording.name() + " has no channel '" + label + "'. " + listAvailableChannels()));
    }

    private Signal read(int stream, int position) {
        Signal signal = Signal.read(recording, stream, new int[] {position});
        if (signal.rateHz() < MIN_RATE_HZ) {
            throw new BadInputException(recording.name() + " has " + Table.formatNumber(signal.rateHz(), 1)
                    + " samples a second, and heel strikes need " + MIN_RATE_HZ
                    + ". Check its rate, or the unit of its times.");
        }
        return signal;
    }

    private static Signal inCm(Signal height, String given) {
        Channel channel = height.channels().get(0);
        String unit = Labels.normalise(given.isEmpty() ? channel.unit() : given)
                .replaceFirst("met(er|re)s?$", "m")
                .replace("milli", "m")
                .replace("centi", "c");
        Double cm = CM_BY_UNIT.get(unit);
        if (cm == null) {
            throw new BadInputException(
                    "'" + channel.label() + "' is not known to be in mm, cm or m. Say which with --heel-unit.");
        }
        return height.withValues(new double[][] {
            Arrays.stream(height.values()[0]).map(value -> cm * value).toArray()
        });
    }

    private String listAvailableChannels() {
        return recording.streams().stream()
                .flatMap(stream -> stream.channels().stream())
                .map(Channel::label)
                .collect(Collectors.joining(", ", "It has ", "."));
    }
}
