package dev.brace.model.detector;

import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.AlertKind;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * Describes one stream that a detector or a rule needs.
 *
 * @param stream the name to use for the stream in messages
 * @param find picks its stream from a list: nothing if the sensor is absent, an error if a stream is there but does not
 *     fit
 * @param connect makes a new pipeline; any thread may call it, also while samples are being pushed
 * @param threshold the score at which the input raises its kind of alert when it works alone
 */
public record InputRequirement(
        Sensor sensor,
        String stream,
        AlertKind kind,
        float threshold,
        Function<List<StreamSpec>, OptionalInt> find,
        Function<StreamSpec, InputPipeline> connect) {}
