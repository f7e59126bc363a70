package dev.brace.model.detector;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleSink;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;

/** Gives a recording to those who would have been given its streams live. */
public final class RecordingReplay {
    private RecordingReplay() {}

    /**
     * Pushes a whole recording through.
     *
     * @return warnings about the inputs that were absent or had faults
     * @throws BadInputException if that left nothing to decide on
     */
    public static List<String> play(List<InputRequirement> posts, Recording recording) {
        Map<Integer, SampleSink> sinks = new HashMap<>();
        Map<InputRequirement, InputPipeline> feeds = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        for (InputRequirement post : posts) {
            OptionalInt stream = post.find().apply(recording.streams());
            if (stream.isPresent()) {
                InputPipeline feed = post.connect().apply(recording.streams().get(stream.getAsInt()));
                feeds.put(post, feed);
                sinks.merge(stream.getAsInt(), feed, SampleSink::and);
            } else {
                warnings.add("there is no " + post.sensor().id() + " stream like '" + post.stream() + "'");
            }
        }
        recording.play(sinks);
        feeds.forEach((post, feed) -> {
            if (!feed.lastFault().isEmpty()) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "the %s could be decided on for %.1f s (its last fault: %s)",
                        post.sensor().id(),
                        feed.decidedS(),
                        feed.lastFault()));
            }
        });
        if (!warnings.isEmpty() && feeds.values().stream().allMatch(feed -> feed.decidedS() == 0)) {
            throw new BadInputException(String.join("; ", warnings)
                    + ". Check the recording with 'brace inspect', and that the model is its own.");
        }
        return warnings;
    }
}
