package dev.brace.model.detector.quality;

import dev.brace.model.Input;

/** A check that can degrade a body sensor, and never suspends it. It must not allocate. */
public interface BodySensorCheck {
    /** Takes one conditioned sample, and the same sample before filtering. */
    void push(double[] filtered, double[] unfiltered);

    /** Returns the checks for this kind of sensor. They report to the given limitations. */
    static BodySensorCheck[] allFor(Input input, InputLimitations limitations) {
        return switch (input.sensor()) {
            case EEG -> new BodySensorCheck[0];
            case FORCE ->
                new BodySensorCheck[] {
                    new StuckChannelCheck(input.sizes(), limitations), new PlateLoadCheck(input, limitations)
                };
            case IMU ->
                new BodySensorCheck[] {
                    new StuckChannelCheck(input.sizes(), limitations), new QuietGyroscopeCheck(input, limitations)
                };
        };
    }
}
