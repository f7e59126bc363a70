package dev.brace.model;

import dev.brace.dsp.signal.Sensor;

import java.util.List;

/**
 * All that detection needs.
 *
 * @param cases the thresholds for each set of inputs that may be present; see {@link #thresholds}
 */
public record Model(List<Input> inputs, List<Thresholds> cases, Provenance provenance) {
    /** Every stream is brought to this rate, and each step of it is one decision. */
    public static final int RATE_HZ = 100;
    /** 200 ms. */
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
    }

    /** The thresholds when input i is present if bit i is set. */
    public Thresholds thresholds(int present) {
        return cases.get(present - 1);
    }

    public List<Sensor> sensors() {
        return inputs.stream().map(Input::sensor).toList();
    }
}
