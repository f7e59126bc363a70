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
import java.util.function.BiFunction;

/** Replays a recording through the live detection path, in timestamp order. */
public final class RecordingReplay {
    private RecordingReplay() {}

    /**
     * Replays the whole recording.
     *
     * @return warnings about the inputs that were absent or had faults
     * @throws BadInputException if no input could decide at any time
     */
    public static List<String> play(List<InputRequirement> requirements, Recording recording) {
        return play(requirements, recording, (input, pipeline) -> pipeline);
    }

    /** Replays the whole recording into the sinks that {@code around} makes for each input's index and pipeline. */
    public static List<String> play(
            List<InputRequirement> requirements,
            Recording recording,
            BiFunction<Integer, InputPipeline, SampleSink> around) {
        Map<Integer, SampleSink> sinks = new HashMap<>();
        Map<InputRequirement, InputPipeline> pipelines = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        for (int input = 0; input < requirements.size(); input++) {
            InputRequirement requirement = requirements.get(input);
            OptionalInt stream = requirement.find().apply(recording.streams());
            if (stream.isPresent()) {
                InputPipeline pipeline =
                        requirement.connect().apply(recording.streams().get(stream.getAsInt()));
                pipelines.put(requirement, pipeline);
                sinks.merge(stream.getAsInt(), around.apply(input, pipeline), SampleSink::andThen);
            } else {
                warnings.add(
                        "there is no " + requirement.sensor().id() + " stream like '" + requirement.stream() + "'");
            }
        }
        recording.play(sinks);
        pipelines.forEach((requirement, pipeline) -> {
            if (!pipeline.lastFault().isEmpty()) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "the %s could be decided on for %.1f s (its last fault: %s)",
                        requirement.sensor().id(),
                        pipeline.decidedS(),
                        pipeline.lastFault()));
            }
        });
        if (!warnings.isEmpty() && pipelines.values().stream().allMatch(pipeline -> pipeline.decidedS() == 0)) {
            throw new BadInputException(String.join("; ", warnings)
                    + ". Check the recording with 'brace inspect', and that the model is its own.");
        }
        return warnings;
    }
}
