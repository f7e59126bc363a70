package dev.brace.dsp.asr;

import dev.brace.dsp.matrix.RowMatrices;


/**
 * ASR with no look-ahead and no allocation. It adds no delay; the price is that the start of an artefact passes, until
 * it has raised the last half second's RMS over the limit.
 */
public final class CausalAsr {
    private static final double STEP_S = 0.02;

    private final SubspaceReconstructor reconstruction;
    private final int step;
    private int phase;

    public CausalAsr(AsrCalibration calibration) {
        reconstruction = new SubspaceReconstructor(calibration);
        step = (int) Math.ceil(STEP_S * calibration.rateHz());
    }

    /** Cleans one sample of every channel, in place. One that is not all numbers is left as it is, and forgotten. */
    public void apply(double[] sample) {
        if (!Double.isFinite(RowMatrices.dot(sample, sample))) {
            return;
        }
        reconstruction.observe(sample);
        if (phase == 0) {
            reconstruction.judge();
        }
        reconstruction.repair(sample, (phase + 1.0) / step);
        phase = (phase + 1) % step;
    }

    /** Forgets the past. */
    public void restart() {
        reconstruction.restart();
        phase = 0;
    }
}
