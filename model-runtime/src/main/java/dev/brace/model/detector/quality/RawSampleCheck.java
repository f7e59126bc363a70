package dev.brace.model.detector.quality;

import dev.brace.dsp.quality.FlatLineDetector;
import dev.brace.dsp.quality.RepeatedBlockDetector;
import dev.brace.dsp.quality.SampleLossDetector;
import dev.brace.dsp.signal.Sensor;

/** Finds values that are not numbers, flat channels and repeated blocks, before the samples reach a filter. */
public final class RawSampleCheck {
    /** This is beyond any sensor's range, and small enough that no sum of squares overflows a float. */
    private static final double MAX_VALUE = 1e12;

    private static final double EEG_FLAT_S = 0.1;
    private static final double BODY_FLAT_S = 0.06;

    /** Many plates send an exact zero whenever the foot is off. */
    private static final double UNLOADED_S = 2;

    /** This is shorter than a step, so that a simulated walk without noise does not count as repeating. */
    private static final double MAX_REPEATED_BLOCK_S = 0.4;

    private final Sensor sensor;
    private final double rateHz;
    private final int maxDead;
    private final FlatLineDetector lines;
    private final RepeatedBlockDetector repeats;
    private final InputFault fault;
    private final double[] lastNumbers;
    private int nonNumericRun;

    /** Up to {@code maxDead} electrodes may be flat or not numbers without making a fault of the whole input. */
    public RawSampleCheck(Sensor sensor, double rateHz, int channels, int maxDead, InputFault fault) {
        this.sensor = sensor;
        this.rateHz = rateHz;
        this.maxDead = maxDead;
        this.fault = fault;
        lines = new FlatLineDetector(channels);
        repeats = new RepeatedBlockDetector((int) (MAX_REPEATED_BLOCK_S * rateHz));
        lastNumbers = new double[channels];
    }

    /**
     * Makes the sample all numbers if it can, and returns whether it could. The few electrodes that may be dead keep
     * their last value, so that they soon count as flat. Any other sample counts as lost, and only a long run of them
     * is a fault.
     */
    public boolean makeNumeric(double[] sample) {
        int missing = 0;
        for (double value : sample) {
            missing += isNumber(value) ? 0 : 1;
        }
        if (missing > maxDead) {
            nonNumericRun = Math.min(nonNumericRun + 1, Integer.MAX_VALUE - 1);
            return false;
        }
        for (int c = 0; c < sample.length; c++) {
            sample[c] = isNumber(sample[c]) ? sample[c] : lastNumbers[c];
            lastNumbers[c] = sample[c];
        }
        nonNumericRun = 0;
        return true;
    }

    /**
     * Returns whether the run of non-numeric samples is too long to bridge. Call it after {@link #makeNumeric} has
     * failed.
     */
    public boolean staysNonNumeric(double[] sample) {
        if (nonNumericRun <= SampleLossDetector.MAX_BRIDGED_GAP_S * rateHz) {
            return false;
        }
        for (int c = 0; c < sample.length; c++) {
            fault.markChannel(c, !isNumber(sample[c]));
        }
        fault.set(SignalCondition.NOT_A_NUMBER, 0);
        return true;
    }

    /**
     * Returns whether too many channels are flat. A body sensor's axis may rest, so that sensor is flat only when all
     * are.
     */
    public boolean isFlat(double[] sample) {
        lines.push(sample);
        int flat = 0;
        for (int c = 0; c < sample.length; c++) {
            flat += isFlat(c) ? 1 : 0;
        }
        if (flat <= (sensor == Sensor.EEG ? maxDead : sample.length - 1)) {
            return false;
        }
        for (int c = 0; c < sample.length; c++) {
            fault.markChannel(c, isFlat(c));
        }
        fault.set(SignalCondition.FLAT, 0);
        return true;
    }

    /** Returns whether the source keeps sending the same block of samples. */
    public boolean isRepeating(double[] sample) {
        boolean repeating = repeats.push(sample);
        if (repeating) {
            fault.set(SignalCondition.REPEATING, 0);
        }
        return repeating;
    }

    /** Returns whether a channel is an electrode that was flat in the latest sample. */
    public boolean isDeadElectrode(int channel) {
        return sensor == Sensor.EEG && isFlat(channel);
    }

    private boolean isFlat(int channel) {
        double bodyS = sensor == Sensor.FORCE && lastNumbers[channel] == 0 ? UNLOADED_S : BODY_FLAT_S;
        return lines.repeats(channel) >= rateHz * (sensor == Sensor.EEG ? EEG_FLAT_S : bodyS);
    }

    private static boolean isNumber(double value) {
        return Math.abs(value) < MAX_VALUE;
    }
}
