package dev.brace.app.simulator;

/** One simulated device. */
interface SimulatedSensor {
    /** Fills in the sample at a time. To be called once for each sample, in order. */
    void measure(double timeS, double[] values);
}
