package dev.brace.model.api;

/** Takes one stream's samples. All streams of a detector must be pushed from one thread. */
public interface SensorStream {
    /**
     * Runs every decision that this sample completes, without locking or allocating.
     *
     * @param timeS when it was taken, on a clock that all the streams share
     * @param values one for each of the stream's labels; the array may be reused
     * @throws IllegalArgumentException if there are more or fewer values than labels
     */
    void push(double timeS, double[] values);
}
