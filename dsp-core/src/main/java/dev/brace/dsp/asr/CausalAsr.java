package dev.brace.dsp.asr;

import dev.brace.dsp.matrix.RowMatrices;

/**
 * Applies artefact subspace reconstruction (ASR) with no look-ahead and no allocation. It adds no delay. In return, the
 * start of an artefact passes through until it has raised the RMS of the last half second over the limit.
 */
public final class CausalAsr {
    private static final double STEP_S = 0.02;

    private final SubspaceReconstructor reconstruction;
    private final int stepSamples;
    private int phase;

    public CausalAsr(AsrCalibration calibration) {
        reconstruction = new SubspaceReconstructor(calibration);
        stepSamples = (int) Math.ceil(STEP_S * calibration.rateHz());
    }

    /**
     * Cleans one sample of every channel, in place. A sample with a value that is not finite is left unchanged, and
     * does not affect later samples.
     */
    public void apply(double[] sample) {
        if (!Double.isFinite(RowMatrices.dot(sample, sample))) {
            return;
        }
        reconstruction.addSample(sample);
        if (phase == 0) {
            reconstruction.updateArtefactSubspace();
        }
        reconstruction.reconstruct(sample, (phase + 1.0) / stepSamples);
        phase = (phase + 1) % stepSamples;
    }

    /** Clears the state that earlier samples have built up. */
    public void restart() {
        reconstruction.restart();
        phase = 0;
    }
}
