package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.network.Network;
import dev.brace.model.network.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * One sensor stream with its own network. Each input decides on its own clock, so none waits for another.
 *
 * @param sizes each channel's typical size after cleaning, in the calibration
 */
public record Input(Source source, float[] sizes, Projection projection, Network network) {
    public Input {
        int channels = source.channels().size();
        if (sizes.length != channels
                || projection.outputs() > projection.matrix().length
                || Arrays.stream(projection.matrix()).anyMatch(row -> row.length != channels)
                || !network.input().equals(new Shape(Model.WINDOW_STEPS, projection.outputs()))) {
            throw new IllegalArgumentException("the channels, projection and network do not fit each other");
        }
    }

    public Sensor sensor() {
        return source.sensor();
    }

    public String stream() {
        return source.stream();
    }

    /** See {@link Source#find}. */
    public OptionalInt find(List<StreamSpec> streams) {
        return source.find(streams);
    }
}
