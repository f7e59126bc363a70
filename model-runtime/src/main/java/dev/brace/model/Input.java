package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One sensor stream with its own network. Each input decides on its own clock, so none waits for another.
 *
 * @param sizes each channel's RMS after conditioning, in the calibration's baseline
 * @param look the windows that the network was trained to call an event
 * @param posture null unless the network also reads posture channels, which follow the projection's outputs
 */
public record Input(
        ChannelSelection source,
        float[] sizes,
        Projection projection,
        Network network,
        EventWindows look,
        CalibrationProfile profile,
        @Nullable Posture posture) {
    /** The windows that end between these times after an onset, both included. */
    public record EventWindows(int fromMs, int toMs) {}

    public Input {
        // Format 1 has no profile.
        profile = Objects.requireNonNullElse(profile, CalibrationProfile.NONE);
        int channels = source.channels().size();
        if (sizes.length != channels
                || !profile.fits(channels)
                || !projection.preprocessing().fits(channels)
                || projection.outputs() > projection.matrix().length
                || Arrays.stream(projection.matrix()).anyMatch(row -> row.length != channels)
                || (posture != null && !posture.fits(channels))
                || !network.input().equals(windowShape(projection, posture))) {
            throw new IllegalArgumentException("the channels, projection and network do not fit each other");
        }
    }

    /** Makes an input without posture channels. */
    public Input(
            ChannelSelection source,
            float[] sizes,
            Projection projection,
            Network network,
            EventWindows look,
            CalibrationProfile profile) {
        this(source, sizes, projection, network, look, profile, null);
    }

    /** Returns the shape of the window that an input's network must take. */
    public static Shape windowShape(Projection projection, @Nullable Posture posture) {
        return new Shape(Model.WINDOW_STEPS, projection.outputs() + (posture == null ? 0 : posture.channels()));
    }

    /** Returns the same input with every score higher by {@code shift}. */
    public Input shifted(float shift) {
        List<Layer> layers = new ArrayList<>(network.layers());
        Layer last = layers.remove(layers.size() - 1);
        float[] weights = last.weights().clone();
        weights[weights.length - 1] += shift;
        layers.add(last.withWeights(weights));
        return new Input(source, sizes, projection, new Network(network.input(), layers), look, profile, posture);
    }

    public Input withEventScores(float[] scores) {
        return new Input(source, sizes, projection, network, look, profile.withEventScores(scores), posture);
    }

    public Sensor sensor() {
        return source.sensor();
    }

    public String stream() {
        return source.stream();
    }

    /** Returns the index of the stream to read, as {@link ChannelSelection#find} does. */
    public OptionalInt find(List<StreamSpec> streams) {
        return source.find(streams);
    }
}
