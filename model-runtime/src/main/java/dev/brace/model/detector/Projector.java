package dev.brace.model.detector;

import dev.brace.dsp.filter.RunningRmsNormaliser;
import dev.brace.dsp.spatial.BurstSuppressor;
import dev.brace.dsp.spatial.LaggedNoiseCanceller;
import dev.brace.dsp.spatial.NoiseLevelWeighting;
import dev.brace.dsp.spatial.SidelobeCanceller;
import dev.brace.model.Adaptation;
import dev.brace.model.Model;
import dev.brace.model.Projection;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Projection}, which turns one conditioned sample into one step of a network's input. */
public final class Projector {
    private static final double NOISE_MEMORY_STEPS = 10 * Model.RATE_HZ;

    private final Projection projection;
    private final Preprocessor preprocessor;
    private final LaggedNoiseCanceller laggedCanceller;
    private final SidelobeCanceller canceller;
    private final BurstSuppressor burstSuppressor;
    private final RunningRmsNormaliser normaliser;
    private final RunningRmsNormaliser driftLimiter;
    private final NoiseLevelWeighting weighting;
    private final @Nullable BandMeter bandMeter;
    private final float[] output;
    private final float[] measured;

    public Projector(Projection projection) {
        this.projection = projection;
        preprocessor = new Preprocessor(projection.preprocessing(), projection.matrix()[0].length);
        output = new float[projection.matrix().length];
        measured = new float[projection.outputs()];
        laggedCanceller = new LaggedNoiseCanceller(projection.laggedWeights(), output.length - projection.outputs());
        canceller = new SidelobeCanceller(projection.outputs(), output.length, NOISE_MEMORY_STEPS);
        burstSuppressor = new BurstSuppressor(projection.outputs());
        weighting = new NoiseLevelWeighting(projection.outputs());
        Adaptation adaptation = projection.adaptation();
        bandMeter = adaptation.band() == null ? null : new BandMeter(adaptation.band());
        normaliser = new RunningRmsNormaliser(
                projection.outputs(),
                adaptation.rmsMemoryS() * Model.RATE_HZ,
                adaptation.amplifies() ? Float.POSITIVE_INFINITY : 1,
                adaptation.quickStartSteps());
        driftLimiter = new RunningRmsNormaliser(1, adaptation.rmsMemoryS() * Model.RATE_HZ, 1);
    }

    /** Returns its own array, with the outputs first. A count of 0 resets the adaptive stages. */
    public float[] apply(double[] conditioned, int samplesSinceReset) {
        if (samplesSinceReset == 0) {
            canceller.restart();
            weighting.restart();
            normaliser.restart();
            driftLimiter.restart();
        }
        return applyKeepingNoise(conditioned, samplesSinceReset);
    }

    /**
     * Does the same, but a count of 0 resets only the filters. What the adaptive stages have learnt of the noise stays,
     * because a gap does not end that noise.
     */
    float[] applyKeepingNoise(double[] conditioned, int samplesSinceReset) {
        double[] step = preprocessor.apply(conditioned, samplesSinceReset);
        if (samplesSinceReset == 0) {
            restartFilters();
        }
        for (int r = 0; r < output.length; r++) {
            float[] row = projection.matrix()[r];
            float sum = 0;
            for (int c = 0; c < row.length; c++) {
                sum += row[c] * (float) step[c];
            }
            output[r] = sum;
        }
        laggedCanceller.apply(output);
        if (projection.adaptive()) {
            adapt();
        } else {
            // The RMS is still followed, for the estimate of sensitivity.
            System.arraycopy(output, 0, measured, 0, measured.length);
            normaliser.apply(measured);
        }
        return output;
    }

    /** Returns the size of a response against the present background, as a share of that in the calibration. */
    public double gain() {
        double sum = 0;
        for (int c = 0; c < projection.outputs(); c++) {
            // An EEG that is much quieter may come from a lower gain of the amplifier, which shrinks the N1 too.
            sum += bandMeter == null ? normaliser.gain(c) : Math.min(normaliser.gain(c), normaliser.scaledRms(c));
        }
        return burstSuppressor.gain() * driftLimiter.gain(0) * sum / projection.outputs();
    }

    private void adapt() {
        canceller.apply(output);
        burstSuppressor.apply(output);
        if (bandMeter == null) {
            normaliser.apply(output);
        } else {
            weighting.apply(output);
            measured[0] = bandMeter.push(output[0]);
            normaliser.apply(output, measured);
            measured[0] = output[0] / (float) Math.sqrt(Adaptation.Band.MAX_TOTAL_POWER);
            driftLimiter.apply(output, measured);
        }
    }

    private void restartFilters() {
        laggedCanceller.restart();
        burstSuppressor.restart();
        normaliser.resume();
        if (bandMeter != null) {
            bandMeter.restart();
        }
    }
}
