package dev.brace.model.detector.quality;

import dev.brace.dsp.quality.FlatLineDetector;
import dev.brace.dsp.quality.SampleLossDetector;
import dev.brace.dsp.signal.Sensor;

/** Finds values that are not numbers, and flat channels, before the samples reach a filter. */
public final class RawSampleCheck {
    /** This is beyond any sensor's range, and small enough that no sum of squares overflows a float. */
    private static final double MAX_VALUE = 1e12;

    private static final double EEG_FLAT_S = 0.1;
    private static final double BODY_FLAT_S = 0.06;
    /** Many plates send an exact zero whenever the foot is off. */
    private static final double UNLOADED_S = 2;

    private final Sensor sensor;
    private final double rateHz;
    private final FlatLineDetector lines;
    private final InputFault fault;
    private int nonNumericRun;

    public RawSampleCheck(Sensor sensor, double rateHz, int channels, InputFault fault) {
        this.sensor = sensor;
        this.rateHz = rateHz;
        this.fault = fault;
        lines = new FlatLineDetector(channels);
    }

    /**
     * Returns whether every value is a number. Any other sample counts as lost, and only a long run of them is a fault.
     */
    public boolean isNumeric(double[] sample) {
        boolean numeric = true;
        for (double value : sample) {
            numeric &= Math.abs(value) < MAX_VALUE;
        }
        nonNumericRun = numeric ? 0 : Math.min(nonNumericRun + 1, Integer.MAX_VALUE - 1);
        return numeric;
    }

    /**
     * Returns whether the run of non-numeric samples is too long to bridge. Call it after {@link #isNumeric} has
     * returned false.
     */
    public boolean staysNonNumeric(double[] sample) {
        if (nonNumericRun <= SampleLossDetector.MAX_BRIDGED_GAP_S * rateHz) {
            return false;
        }
        for (int c = 0; c < sample.length; c++) {
            fault.markChannel(c, !(Math.abs(sample[c]) < MAX_VALUE));
        }
        fault.set(SignalCondition.NOT_A_NUMBER, 0);
        return true;
    }

    /**
     * One flat electrode is a fault, because it spoils the common average. A body sensor's axis may rest, so that
     * sensor is flat only when all its axes are.
     */
    public boolean isFlat(double[] sample) {
        lines.push(sample);
        int flat = 0;
        for (int c = 0; c < sample.length; c++) {
            flat += isFlat(sample, c) ? 1 : 0;
        }
        if (flat < (sensor == Sensor.EEG ? 1 : sample.length)) {
            return false;
        }
        for (int c = 0; c < sample.length; c++) {
            fault.markChannel(c, isFlat(sample, c));
        }
        fault.set(SignalCondition.FLAT, 0);
        return true;
    }

    private boolean isFlat(double[] sample, int channel) {
        double bodyS = sensor == Sensor.FORCE && sample[channel] == 0 ? UNLOADED_S : BODY_FLAT_S;
        return lines.repeats(channel) >= rateHz * (sensor == Sensor.EEG ? EEG_FLAT_S : bodyS);
    }
}
