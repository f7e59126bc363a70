package dev.brace.model.training.fit;

import dev.brace.model.Model;
import java.util.Random;

/**
 * Gives each channel of a window a random gain and offset, because the next person moves and wears the sensor
 * differently.
 */
record PostureAugmentation(int channels, Random random) implements WindowAugmentation {
    /** The gain's spread is in natural-log units, and the offset's in the baseline's standard deviations. */
    private static final double GAIN_SPREAD = 0.2;

    private static final double OFFSET_SPREAD = 0.35;

    @Override
    public void vary(float[] windows, int slot, boolean event, int baselineStep) {
        int size = Model.WINDOW_STEPS * channels;
        for (int c = 0; c < channels; c++) {
            float gain = (float) Math.exp(GAIN_SPREAD * random.nextGaussian());
            float offset = (float) (OFFSET_SPREAD * random.nextGaussian());
            for (int i = slot * size + c; i < (slot + 1) * size; i += channels) {
                windows[i] = gain * windows[i] + offset;
            }
        }
    }
}
