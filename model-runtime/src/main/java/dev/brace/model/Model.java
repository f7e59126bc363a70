package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import java.util.List;

/**
 * A trained model: everything that detection needs.
 *
 * @param cases the thresholds for each set of inputs that may be present; see {@link #thresholds}
 */
public record Model(List<Input> inputs, List<Thresholds> cases, Provenance provenance) {
    /** Every stream is resampled to this rate, and each step is one decision. */
    public static final int RATE_HZ = 100;
    /** A window is 200 ms long. */
    public static final int WINDOW_STEPS = 20;

    public static final int MAX_INPUTS = 6;

    public Model {
        int count = inputs.size();
        if (count < 1
                || count > MAX_INPUTS
                || cases.size() != (1 << count) - 1
                || cases.stream().anyMatch(thresholds -> thresholds.byInput().length != count)) {
            throw new IllegalArgumentException("the thresholds do not fit the inputs");
        }
        // Format 1 gave a body sensor a higher threshold while the EEG was absent.
        cases = Thresholds.neverRaisedByALoss(cases);
    }

    /** Returns the thresholds for a set of inputs, in which bit i is set if input i is present. */
    public Thresholds thresholds(int present) {
        return cases.get(present - 1);
    }

    /** Returns the model with the thresholds of one step of its curve. */
    public Model atStep(int step) {
        return new Model(inputs, Thresholds.shifted(cases, sensors(), shiftsAt(step)), provenance);
    }

    /** Returns what a step of the curve adds to each input's thresholds, or zeros if the curve has no such step. */
    public float[] shiftsAt(int step) {
        return pointAt(step).shifts();
    }

    OperatingPoint pointAt(int step) {
        return provenance.curve().stream()
                .filter(point -> point.step() == step)
                .findFirst()
                .orElseGet(() -> new OperatingPoint(step, new float[inputs.size()], figuresWithAllSensors()));
    }

    public List<Sensor> sensors() {
        return inputs.stream().map(Input::sensor).toList();
    }

    /** Returns the out-of-fold results of each kind of alert, with every input present. */
    public List<Provenance.AlertFigures> figuresWithAllSensors() {
        return provenance.outOfFold().stream()
                .filter(figures -> figures.sensors().equals(sensors()))
                .toList();
    }
}
