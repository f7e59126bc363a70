package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Suspends an input while its RMS is far from the calibration's, which usually means wrong units or a loose sensor. */
public final class RmsCheck {
    private static final int BLOCK_STEPS = Model.RATE_HZ / 2;
    /** A pop exceeds this many times the RMS of the largest channel, which is usually one with blinks. */
    private static final double POP_RATIO = 40;

    private static final double WRONG_SIZE_RATIO = 6;
    /** A suspended EEG must stay this close while it settles, so that one near the limit cannot pass by chance. */
    private static final double RECOVERED_RATIO = 3;

    private static final double NOISY_RATIO = 10;
    /** A channel must be noisy for longer than a swallow or a clenched jaw lasts. */
    private static final int NOISY_BLOCKS = 4;

    private final boolean eeg;
    private final float[] calibrationRms;
    private final int settlingSteps;
    private final double popLimit;
    private final InputFault fault;
    private final double[] squares;
    private final int[] noisyBlocks;
    private int inBlock;
    private boolean invalid;
    private boolean accepted;
    private int validSamples = ChannelSelection.SLOW_SETTLING_STEPS;

    public RmsCheck(Sensor sensor, float[] calibrationRms, int settlingSteps, InputFault fault) {
        this.settlingSteps = settlingSteps;
        this.fault = fault;
        eeg = sensor == Sensor.EEG;
        this.calibrationRms = calibrationRms;
        popLimit = POP_RATIO
                * IntStream.range(0, calibrationRms.length)
                        .mapToDouble(c -> calibrationRms[c])
                        .max()
                        .orElseThrow();
        squares = new double[calibrationRms.length];
        noisyBlocks = new int[calibrationRms.length];
    }

    /**
     * Takes a conditioned sample, and returns the number of samples since this check or the conditioner last found a
     * fault.
     */
    public int validSamples(double[] sample, int samplesSinceReset) {
        if (samplesSinceReset == 0) {
            startBlock();
            invalid = false;
            accepted = false;
        }
        for (int c = 0; c < squares.length; c++) {
            squares[c] += sample[c] * sample[c];
        }
        if (++inBlock == BLOCK_STEPS) {
            // A body sensor is checked only at the start, because its RMS is huge in a fall and almost zero while
            // standing.
            invalid = (eeg || !accepted) && (isWrongSize() || (eeg && isNoisy()));
            accepted |= !invalid;
            startBlock();
        } else if (!accepted && samplesSinceReset == settlingSteps - 1 && isQuick()) {
            // The first decision is due before the first block is over, so the samples so far are judged too.
            invalid = isWrongSize();
        }
        boolean suspended = eeg ? invalid || hasPop(sample) : invalid || !(accepted || isQuick());
        validSamples = suspended ? 0 : Math.min(validSamples + 1, ChannelSelection.SLOW_SETTLING_STEPS);
        return Math.min(samplesSinceReset, validSamples);
    }

    private boolean isQuick() {
        return settlingSteps < BLOCK_STEPS;
    }

    private void startBlock() {
        Arrays.fill(squares, 0);
        inBlock = 0;
    }

    private double rmsRatio(int channel) {
        return Math.sqrt(squares[channel] / inBlock) / calibrationRms[channel];
    }

    private boolean isWrongSize() {
        double limit = eeg && validSamples < ChannelSelection.SLOW_SETTLING_STEPS ? RECOVERED_RATIO : WRONG_SIZE_RATIO;
        int wrong = 0;
        double logSum = 0;
        for (int c = 0; c < squares.length; c++) {
            wrong += rmsRatio(c) > limit || (eeg && rmsRatio(c) < 1 / limit) ? 1 : 0;
            logSum += Math.log(rmsRatio(c));
        }
        if (2 * wrong <= squares.length) {
            return false;
        }
        fault.set(SignalCondition.WRONG_SIZE, Math.exp(logSum / squares.length));
        return true;
    }

    private boolean isNoisy() {
        boolean noisy = false;
        for (int c = 0; c < squares.length; c++) {
            noisyBlocks[c] = rmsRatio(c) > NOISY_RATIO ? Math.min(noisyBlocks[c] + 1, NOISY_BLOCKS) : 0;
            noisy |= noisyBlocks[c] == NOISY_BLOCKS;
        }
        if (noisy) {
            for (int c = 0; c < squares.length; c++) {
                fault.markChannel(c, noisyBlocks[c] == NOISY_BLOCKS);
            }
            fault.set(SignalCondition.NOISY, 0);
        }
        return noisy;
    }

    /** Marks only the largest channels, because the common average spreads a pop over every channel. */
    private boolean hasPop(double[] sample) {
        double largest = 0;
        for (double value : sample) {
            largest = Math.max(largest, Math.abs(value));
        }
        if (largest <= popLimit) {
            return false;
        }
        for (int c = 0; c < sample.length; c++) {
            fault.markChannel(c, Math.abs(sample[c]) > largest / 2);
        }
        fault.set(SignalCondition.POP, 0);
        return true;
    }
}
