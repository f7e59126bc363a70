package dev.brace.model.inference.network;

/** The size of what passes between layers: time steps, each of so many channels, stored step after step. */
public record Shape(int steps, int channels) {
    public int size() {
        return steps * channels;
    }
}
