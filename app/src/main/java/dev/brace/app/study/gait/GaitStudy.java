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
    /** Slower samples cannot tell a swing from a gap. */
    private static final int SLOWEST_HZ = 20;

    private static final Map<String, Double> CM_BY_UNIT = Map.of("mm", 0.1, "cm", 1.0, "m", 100.0);

    private final Recording recording;

    public GaitStudy(Recording recording) {
        this.recording = recording;
    }

    /** From these channels of vertical force; with none, from all that there are, and with the EEG's mean cycle. */
    public StudyResults byForce(List<String> labels) {
        if (!labels.isEmpty()) {
            return report(labels.stream().map(this::column).map(FootStrides::onPlate).toList(), List.of());
        }
        int stream = VerticalForceChannels.find(recording.streams())
                .orElseThrow(() -> new BadInputException(recording.name() + " has no vertical force such as 'Fz [N]'."
                        + " Name a channel with --force, or a heel marker's with --heel. " + offer()));
        List<FootStrides> feet = Arrays.stream(VerticalForceChannels.in(recording.streams().get(stream)))
                .mapToObj(position -> FootStrides.onPlate(read(stream, position)))
                .toList();
        return report(feet, recording.labels(Sensor.EEG));
    }

    /** From these heights of heel markers, in the given unit or, if that is empty, in their own. */
    public StudyResults byHeel(List<String> labels, String unit) {
        return report(
                labels.stream()
                        .map(label -> FootStrides.byHeel(inCm(column(label), unit)))
                        .toList(),
                List.of());
    }

    private StudyResults report(List<FootStrides> feet, List<String> eegLabels) {
        List<String> notes = feet.stream()
                .filter(foot -> !foot.walks())
                .map(FootStrides::trouble)
                .collect(Collectors.toCollection(ArrayList::new));
        if (notes.size() == feet.size()) {
            throw new BadInputException(String.join(" ", notes)).in(recording.name());
        }
        List<Segment> eeg = List.of();
        try {
            eeg = eegLabels.isEmpty() ? eeg : RecordedStrides.of(recording, eegLabels);
        } catch (BadInputException unfit) {
            notes.add("The EEG is left out: " + unfit.getMessage());
        }
        return new GaitReport(
                        recording.name(), feet.stream().filter(FootStrides::walks).toList(), eegLabels, eeg, notes)
                .results();
    }

    /** Fz may be an electrode too, so those come last. */
    private Signal column(String label) {
        record Place(int stream, int position, boolean eeg) {}
        List<Place> places = new ArrayList<>();
        for (int s = 0; s < recording.streams().size(); s++) {
            StreamSpec stream = recording.streams().get(s);
            for (int c = 0; c < stream.channels().size(); c++) {
                Channel channel = stream.channels().get(c);
                if (Labels.key(channel.label()).equals(Labels.key(label))
                        || Labels.key(channel.label() + "[" + channel.unit() + "]")
                                .equals(Labels.key(label))) {
                    places.add(new Place(s, c, Sensor.of(stream.type(), channel).equals(Optional.of(Sensor.EEG))));
                }
            }
        }
        return places.stream()
                .min(Comparator.comparing(Place::eeg))
                .map(place -> read(place.stream, place.position))
                .orElseThrow(
                        () -> new BadInputException(recording.name() + " has no channel '" + label + "'. " + offer()));
    }

    private Signal read(int stream, int position) {
        Signal signal = Signal.read(recording, stream, new int[] {position});
        if (signal.rateHz() < SLOWEST_HZ) {
            throw new BadInputException(recording.name() + " has " + Table.number(signal.rateHz(), 1)
                    + " samples a second, and heel strikes need " + SLOWEST_HZ
                    + ". Check its rate, or the unit of its times.");
        }
        return signal;
    }

    private static Signal inCm(Signal height, String given) {
        Channel channel = height.channels().get(0);
        String unit = Labels.plain(given.isEmpty() ? channel.unit() : given)
                .replaceFirst("met(er|re)s?$", "m")
                .replace("milli", "m")
                .replace("centi", "c");
        Double cm = CM_BY_UNIT.get(unit);
        if (cm == null) {
            throw new BadInputException(
                    "'" + channel.label() + "' is not known to be in mm, cm or m. Say which with --heel-unit.");
        }
        return height.with(new double[][] {
            Arrays.stream(height.values()[0]).map(value -> cm * value).toArray()
        });
    }

    private String offer() {
        return recording.streams().stream()
                .flatMap(stream -> stream.channels().stream())
                .map(Channel::label)
                .collect(Collectors.joining(", ", "It has ", "."));
    }
}
