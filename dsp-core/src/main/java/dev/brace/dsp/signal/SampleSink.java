package dev.brace.dsp.signal;

/** Takes samples one at a time. The array is the caller's and is reused: copy what must be kept. */
@FunctionalInterface
public interface SampleSink {
    void push(double timeS, double[] values);

    /** Feeds this sink, then the other. */
    default SampleSink and(SampleSink other) {
        return (timeS, values) -> {
            push(timeS, values);
            other.push(timeS, values);
        };
    }
}
