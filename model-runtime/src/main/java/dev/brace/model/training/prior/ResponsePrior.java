package dev.brace.model.training.prior;

import java.util.Random;

/** Draws responses to a slip that are plausible for anyone, as they would appear in a network's input. */
public interface ResponsePrior {
    /** Every response has this many steps, and the first is at the onset. */
    int STEPS = 41;

    /**
     * One made-up response.
     *
     * @param values the channels of the first step, then of the second, and so on
     * @param firstWindowEnd the step from which a network should call it an event
     */
    record Response(float[] values, int firstWindowEnd) {}

    Response draw(Random random);

    /**
     * Returns how many times larger than in a short calibration the baseline may later be. Thresholds allow for that.
     */
    float baselineMargin();

    /** Returns a number between two limits whose logarithm is uniform. */
    static double logUniform(Random random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }
}
