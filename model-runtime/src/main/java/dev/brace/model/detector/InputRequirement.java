package dev.brace.model.detector;

import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.AlertKind;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * One stream that a detector or a rule must be given.
 *
 * @param stream what to call the stream that is sought
 * @param find which of these streams it reads: none if its sensor is absent, an error if one is there but does not fit
 * @param connect a fresh feed; any thread may ask, also while samples are being pushed
 * @param threshold the score at which it raises its kind of alert when it works alone
 */
public record InputRequirement(
        Sensor sensor,
        String stream,
        AlertKind kind,
        float threshold,
        Function<List<StreamSpec>, OptionalInt> find,
        Function<StreamSpec, InputPipeline> connect) {}
