package dev.brace.model.training.settings;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The EEG channels that a network may use, picked after the common average. An empty list means all channels. */
public record ElectrodeLayout(List<String> labels) {
    public static final ElectrodeLayout ALL = new ElectrodeLayout(List.of());

    /** Reads {@code all}, the slip study's {@code five} or {@code two}, or labels joined by + or commas. */
    public static ElectrodeLayout parse(String text) {
        return switch (Labels.normalise(text)) {
            case "all" -> ALL;
            case "five" -> parse("Fz+C3+Cz+C4+Pz");
            case "two" -> parse("Fz+Cz");
            default ->
                new ElectrodeLayout(
                        Arrays.stream(text.split("[+,]", -1)).map(String::strip).toList());
        };
    }

    public String id() {
        return labels.isEmpty() ? "all" : String.join("+", labels);
    }

    public int[] positions(List<Channel> channels) {
        if (labels.isEmpty()) {
            return IntStream.range(0, channels.size()).toArray();
        }
        List<String> keys = channels.stream()
                .map(channel -> Labels.channelKey(channel.label()))
                .toList();
        for (String label : labels) {
            if (!keys.contains(Labels.channelKey(label))) {
                throw new BadInputException("there is no working EEG channel '" + label + "'. Choose from "
                        + channels.stream().map(Channel::label).collect(Collectors.joining(", ")) + ".");
            }
        }
        return labels.stream()
                .map(Labels::channelKey)
                .mapToInt(keys::indexOf)
                .distinct()
                .toArray();
    }
}
