package dev.brace.model.detector.quality;

import dev.brace.dsp.quality.FlatLineDetector;
import dev.brace.dsp.quality.SampleLossDetector;
import dev.brace.dsp.signal.Sensor;


/** Finds what is wrong with single samples before they reach a filter. */
public final class RawSampleCheck {
    /** Beyond any sensor, and small enough that no sum of squares overflows a float. */
    private static final double LARGEST = 1e12;

    private static final double EEG_FLAT_S = 0.1;
    private static final double BODY_FLAT_S = 0.06;
    /** Many plates send an exact zero whenever the foot is off. */
    private static final double UNLOADED_S = 2;

    private final Sensor sensor;
    private final double rateHz;
    private final FlatLineDetector lines;
    private final InputFault findings;
    private int unusable;

    public RawSampleCheck(Sensor sensor, double rateHz, int channels, InputFault findings) {
        this.sensor = sensor;
        this.rateHz = rateHz;
        this.findings = findings;
        lines = new FlatLineDetector(channels);
    }

    /** Whether every value is a number. A sample that is not counts as lost, and only a long run of them as a fault. */
    public boolean isNumeric(double[] sample) {
        boolean numeric = true;
        for (double value : sample) {
            numeric &= Math.abs(value) < LARGEST;
        }
        unusable = numeric ? 0 : Math.min(unusable + 1, Integer.MAX_VALUE - 1);
        return numeric;
    }

    /** Asked after {@link #isNumeric} has said no. */
    public boolean staysNonNumeric(double[] sample) {
        if (unusable <= SampleLossDetector.LONGEST_BRIDGE_S * rateHz) {
            return false;
        }
        for (int c = 0; c < sample.length; c++) {
            findings.blame(c, !(Math.abs(sample[c]) < LARGEST));
        }
        findings.note(SignalCondition.NOT_A_NUMBER, 0);
        return true;
    }

    /** One dead electrode spoils the common average. A body sensor's axis may rest, so it is dead only when all do. */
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
            findings.blame(c, isFlat(sample, c));
        }
        findings.note(SignalCondition.FLAT, 0);
        return true;
    }

    private boolean isFlat(double[] sample, int channel) {
        double bodyS = sensor == Sensor.FORCE && sample[channel] == 0 ? UNLOADED_S : BODY_FLAT_S;
        return lines.repeats(channel) >= rateHz * (sensor == Sensor.EEG ? EEG_FLAT_S : bodyS);
    }
}
