package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * One sensor stream with its own network. Each input decides on its own clock, so none waits for another.
 *
 * @param sizes each channel's typical size after cleaning, in the calibration
 * @param look the windows that the network learnt to call an event
 */
public record Input(ChannelSelection source, float[] sizes, Projection projection, Network network, Look look) {
    /** Windows that end from so long after an onset to so long after it, both included. */
    public record Look(int fromMs, int toMs) {}

    public Input {
        int channels = source.channels().size();
        if (sizes.length != channels
                || !projection.preprocessing().fits(channels)
                || projection.outputs() > projection.matrix().length
                || Arrays.stream(projection.matrix()).anyMatch(row -> row.length != channels)
                || !network.input().equals(new Shape(Model.WINDOW_STEPS, projection.outputs()))) {
            throw new IllegalArgumentException("the channels, projection and network do not fit each other");
        }
    }

    /** The same input, with every score higher by {@code shift}. */
    public Input shifted(float shift) {
        List<Layer> layers = new ArrayList<>(network.layers());
        Layer last = layers.remove(layers.size() - 1);
        float[] weights = last.weights().clone();
        weights[weights.length - 1] += shift;
        layers.add(last.withWeights(weights));
        return new Input(source, sizes, projection, new Network(network.input(), layers), look);
    }

    public Sensor sensor() {
        return source.sensor();
    }

    public String stream() {
        return source.stream();
    }

    /** See {@link ChannelSelection#find}. */
    public OptionalInt find(List<StreamSpec> streams) {
        return source.find(streams);
    }
}
