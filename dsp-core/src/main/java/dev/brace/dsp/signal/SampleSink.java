package dev.brace.dsp.signal;

/** Receives samples one at a time. The caller owns and reuses the array, so copy what must be kept. */
@FunctionalInterface
public interface SampleSink {
    void push(double timeS, double[] values);

    /** Returns a sink that pushes each sample to this sink and then to the other. */
    default SampleSink andThen(SampleSink other) {
        return (timeS, values) -> {
            push(timeS, values);
            other.push(timeS, values);
        };
    }
}
