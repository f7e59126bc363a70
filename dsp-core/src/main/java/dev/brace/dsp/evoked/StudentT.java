package dev.brace.dsp.evoked;

import org.apache.commons.math3.distribution.TDistribution;

/** Gives the critical values of Student's t distribution. */
public final class StudentT {

    private StudentT() {}

    /** Returns the value that t exceeds with the given probability. */
    public static double critical(double probability, int degreesOfFreedom) {
        return new TDistribution(degreesOfFreedom).inverseCumulativeProbability(1 - probability);
    }

    /** Returns the standard errors on each side of a 95 % confidence interval. */
    public static double critical95(int degreesOfFreedom) {
        return critical(0.025, degreesOfFreedom);
    }
}
