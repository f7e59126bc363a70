package dev.brace.app.simulator;

/** Generates the samples of one simulated device. */
interface SimulatedSensor {
    /** Fills in the sample at a time. Call it once for each sample, in order. */
    void fillSample(double timeS, double[] values);
}
