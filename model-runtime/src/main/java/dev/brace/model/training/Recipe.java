package dev.brace.model.training;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Model;
import dev.brace.model.network.Architecture;

/**
 * How one network is made.
 *
 * @param overlapPercent of neighbouring training windows; 95 takes every one
 */
public record Recipe(Preset preset, Architecture architecture, Layout layout, int batch, int overlapPercent) {
    public static final Recipe DEFAULT = of(Preset.BRACE);

    public Recipe {
        if (batch < 8 || batch > 4096) {
            throw new BadInputException("a batch of " + batch + " will not do. Give --batch from 8 to 4096.");
        }
        if (overlapPercent < 0 || overlapPercent > 95 || overlapPercent % 5 != 0) {
            throw new BadInputException("an overlap of " + overlapPercent
                    + " % is not a whole number of 10 ms steps. Give --overlap from 0 to 95, in fives.");
        }
    }

    public static Recipe of(Preset preset) {
        return new Recipe(preset, Architecture.CNN, Layout.ALL, preset.batch, preset.overlapPercent);
    }

    public Recipe with(Architecture other) {
        return new Recipe(preset, other, layout, batch, overlapPercent);
    }

    /** Presets and layouts are about the EEG; body sensors share only the architecture with it. */
    Recipe forSensor(Sensor sensor) {
        return sensor == Sensor.EEG ? this : DEFAULT.with(architecture);
    }

    int strideSteps() {
        return Model.WINDOW_STEPS * (100 - overlapPercent) / 100;
    }
}
