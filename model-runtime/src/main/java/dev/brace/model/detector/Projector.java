package dev.brace.model.detector;

import dev.brace.dsp.filter.RunningRmsNormaliser;
import dev.brace.dsp.spatial.BurstSuppressor;
import dev.brace.dsp.spatial.SidelobeCanceller;
import dev.brace.model.Model;
import dev.brace.model.Projection;

/** Applies a {@link Projection}, which turns one conditioned sample into one step of a network's input. */
public final class Projector {
    private static final double NOISE_MEMORY_STEPS = 10 * Model.RATE_HZ;
    private static final double RMS_MEMORY_STEPS = 3 * Model.RATE_HZ;

    private final Projection projection;
    private final Preprocessor preprocessor;
    private final SidelobeCanceller canceller;
    private final BurstSuppressor damper;
    private final RunningRmsNormaliser scale;
    private final float[] output;

    public Projector(Projection projection) {
        this.projection = projection;
        preprocessor = new Preprocessor(projection.preprocessing(), projection.matrix()[0].length);
        output = new float[projection.matrix().length];
        canceller = new SidelobeCanceller(projection.outputs(), output.length, NOISE_MEMORY_STEPS);
        damper = new BurstSuppressor(projection.outputs());
        scale = new RunningRmsNormaliser(projection.outputs(), RMS_MEMORY_STEPS);
    }

    /** Returns its own array, with the outputs first. A count of 0 resets the adaptive stages. */
    public float[] apply(double[] conditioned, int samplesSinceReset) {
        double[] step = preprocessor.apply(conditioned, samplesSinceReset);
        if (samplesSinceReset == 0) {
            canceller.restart();
            damper.restart();
            scale.restart();
        }
        for (int r = 0; r < output.length; r++) {
            float[] row = projection.matrix()[r];
            float sum = 0;
            for (int c = 0; c < row.length; c++) {
                sum += row[c] * (float) step[c];
            }
            output[r] = sum;
        }
        if (projection.adaptive()) {
            canceller.apply(output);
            damper.apply(output);
            scale.apply(output);
        }
        return output;
    }
}
