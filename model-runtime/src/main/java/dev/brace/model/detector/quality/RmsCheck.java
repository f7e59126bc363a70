package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.detector.SignalConditioner;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Holds an input back while its clean signal is nothing like the calibration's in size. */
public final class RmsCheck {
    private static final int BLOCK_STEPS = Model.RATE_HZ / 2;
    /** Times the largest channel's usual size, which is a blinking one's. */
    private static final double POP = 40;

    private static final double WRONG_SIZE = 6;
    private static final double NOISY = 10;
    /** Longer than a swallow or a clenched jaw. */
    private static final int NOISY_BLOCKS = 4;

    private final boolean eeg;
    private final float[] sizes;
    private final double popSize;
    private final InputFault findings;
    private final double[] squares;
    private final int[] noisyBlocks;
    private int inBlock;
    private boolean unsound;
    private boolean accepted;
    private int soundSteps = SignalConditioner.SETTLING_STEPS;

    public RmsCheck(Input input, InputFault findings) {
        this.findings = findings;
        eeg = input.sensor() == Sensor.EEG;
        sizes = input.sizes();
        popSize = POP
                * IntStream.range(0, sizes.length)
                        .mapToDouble(c -> sizes[c])
                        .max()
                        .orElseThrow();
        squares = new double[sizes.length];
        noisyBlocks = new int[sizes.length];
    }

    /** Takes a step and its age from the cleaner, and gives the steps since either last found a fault. */
    public int age(double[] step, int age) {
        if (age == 0) {
            startBlock();
            unsound = false;
            accepted = false;
        }
        for (int c = 0; c < squares.length; c++) {
            squares[c] += step[c] * step[c];
        }
        if (++inBlock == BLOCK_STEPS) {
            // A body sensor is judged only at the start: a fall is huge, and standing still is next to nothing.
            unsound = (eeg || !accepted) && (isWrongSize() || (eeg && isNoisy()));
            accepted |= !unsound;
            startBlock();
        }
        // Waiting for that verdict also gives a body sensor's slow high-pass the extra time that it needs to settle.
        boolean held = eeg ? unsound || popped(step) : !accepted;
        soundSteps = held ? 0 : Math.min(soundSteps + 1, SignalConditioner.SETTLING_STEPS);
        return Math.min(age, soundSteps);
    }

    private void startBlock() {
        Arrays.fill(squares, 0);
        inBlock = 0;
    }

    private double ratio(int channel) {
        return Math.sqrt(squares[channel] / BLOCK_STEPS) / sizes[channel];
    }

    private boolean isWrongSize() {
        int wrong = 0;
        double logSum = 0;
        for (int c = 0; c < squares.length; c++) {
            wrong += ratio(c) > WRONG_SIZE || (eeg && ratio(c) < 1 / WRONG_SIZE) ? 1 : 0;
            logSum += Math.log(ratio(c));
        }
        if (2 * wrong <= squares.length) {
            return false;
        }
        findings.note(SignalCondition.WRONG_SIZE, Math.exp(logSum / squares.length));
        return true;
    }

    private boolean isNoisy() {
        boolean noisy = false;
        for (int c = 0; c < squares.length; c++) {
            noisyBlocks[c] = ratio(c) > NOISY ? Math.min(noisyBlocks[c] + 1, NOISY_BLOCKS) : 0;
            noisy |= noisyBlocks[c] == NOISY_BLOCKS;
        }
        if (noisy) {
            for (int c = 0; c < squares.length; c++) {
                findings.blame(c, noisyBlocks[c] == NOISY_BLOCKS);
            }
            findings.note(SignalCondition.NOISY, 0);
        }
        return noisy;
    }

    /** Blames only the largest, since the common average spreads a pop over every channel. */
    private boolean popped(double[] step) {
        double largest = 0;
        for (double value : step) {
            largest = Math.max(largest, Math.abs(value));
        }
        if (largest <= popSize) {
            return false;
        }
        for (int c = 0; c < step.length; c++) {
            findings.blame(c, Math.abs(step[c]) > largest / 2);
        }
        findings.note(SignalCondition.POP, 0);
        return true;
    }
}
