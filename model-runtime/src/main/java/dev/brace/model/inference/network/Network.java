package dev.brace.model.inference.network;

import java.util.List;

/** The layers that turn one window into one score, which is the log-odds of an event. */
public record Network(Shape input, List<Layer> layers) {
    public Network {
        layers = List.copyOf(layers);
        Shape shape = input;
        for (Layer layer : layers) {
            if (!layer.fits(shape)) {
                throw new IllegalArgumentException("a " + layer.kind() + " layer does not fit its input");
            }
            for (float weight : layer.weights()) {
                if (!Float.isFinite(weight)) {
                    throw new IllegalArgumentException("a weight is not a number");
                }
            }
            shape = layer.output(shape);
        }
        if (shape.size() != 1) {
            throw new IllegalArgumentException("the network does not end in one score");
        }
    }

    /** Returns the shape of the input of the layer at this index. */
    public Shape inputOf(int layer) {
        return layer == 0 ? input : layers.get(layer - 1).output(inputOf(layer - 1));
    }

    public int parameters() {
        return layers.stream().mapToInt(layer -> layer.weights().length).sum();
    }
}
