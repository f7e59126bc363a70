package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Input;
import dev.brace.model.Model;
import java.util.ArrayList;
import java.util.List;

/** A check that can degrade a body sensor, and never suspends it. It must not allocate. */
public interface BodySensorCheck {
    /** Takes one conditioned sample, and the same sample before filtering. */
    void push(double[] filtered, double[] unfiltered);

    /** Returns the checks for one of a model's inputs. They report to the given limitations. */
    static BodySensorCheck[] allFor(Model model, Input input, InputLimitations limitations) {
        List<BodySensorCheck> checks = new ArrayList<>();
        if (input.sensor() != Sensor.EEG) {
            checks.add(new StuckChannelCheck(input.sizes(), limitations));
        }
        if (input.sensor() == Sensor.IMU) {
            checks.add(QuietChannelsCheck.ofGyroscopes(input, limitations));
        }
        if (input.sensor() == Sensor.FORCE) {
            checks.add(new PlateLoadCheck(input, limitations));
            checks.add(QuietChannelsCheck.ofBelts(input, limitations));
            // An IMU finds the slips of a person who stands.
            if (!model.sensors().contains(Sensor.IMU)) {
                checks.add(new StandingOnPlateCheck(input, limitations));
            }
        }
        return checks.toArray(BodySensorCheck[]::new);
    }
}
