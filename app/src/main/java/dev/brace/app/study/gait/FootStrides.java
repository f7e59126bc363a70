package dev.brace.app.study.gait;

import dev.brace.app.report.Table;
import dev.brace.dsp.gait.DetectedStrides;
import dev.brace.dsp.gait.ForceStrikeDetector;
import dev.brace.dsp.gait.HeelMarkerStrikeDetector;
import dev.brace.dsp.gait.StrideValidator;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.signal.Signal;
import dev.brace.io.format.file.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * Holds one foot's strides, and the channel in which they were found.
 *
 * @param byForce whether that channel is a vertical force in N, instead of a heel's height in cm
 */
record FootStrides(String label, boolean byForce, Signal signal, DetectedStrides footfalls) {
    /** Fewer strides say nothing about stride variability. */
    static final int MIN_STRIDES = 3;

    static FootStrides fromForce(Signal force) {
        Signal magnitude = force.withValues(
                new double[][] {Arrays.stream(force.values()[0]).map(Math::abs).toArray()});
        return new FootStrides(
                force.labels().get(0), true, magnitude, DetectedStrides.detect(magnitude, new ForceStrikeDetector()));
    }

    static FootStrides fromHeelHeight(Signal heightCm) {
        return new FootStrides(
                heightCm.labels().get(0),
                false,
                heightCm,
                DetectedStrides.detect(heightCm, new HeelMarkerStrikeDetector()));
    }

    String unit() {
        return byForce ? "N" : "cm";
    }

    DoubleStream finiteValues() {
        return Arrays.stream(signal.values()[0]).filter(Double::isFinite);
    }

    /** Returns the coefficient of variation of the stride time. */
    double variationPercent() {
        return 100 * footfalls.strideSdS() / footfalls.meanStrideS();
    }

    double stepsPerMin() {
        return 2 * 60 / footfalls.meanStrideS();
    }

    boolean hasEnoughStrides() {
        return footfalls.strides().size() >= MIN_STRIDES;
    }

    /** Returns the number of intervals between heel strikes that were not accepted as strides. */
    int rejectedStrideCount() {
        return footfalls.strikesS().length - 1 - footfalls.strides().size();
    }

    /** Returns the percentage of a stride for which the foot is down. It is NaN for a heel marker. */
    double stancePercent(Segment stride) {
        return byForce
                ? Arrays.stream(
                                signal.values()[0],
                                signal.indexAt(stride.fromS()),
                                Math.max(signal.indexAt(stride.fromS()), signal.indexAt(stride.toS())))
                        .filter(Double::isFinite)
                        .map(forceN -> forceN >= ForceStrikeDetector.CONTACT_N ? 100 : 0)
                        .average()
                        .orElse(Double.NaN)
                : Double.NaN;
    }

    /** Explains why this foot has too few strides, and what to do about it. */
    String explainTooFewStrides() {
        DoubleSummaryStatistics range = finiteValues().summaryStatistics();
        String name = "'" + label + "' ";
        if (range.getCount() == 0) {
            return name + "holds no numbers. Check the sensor.";
        }
        if (byForce && range.getMax() < ForceStrikeDetector.LOADED_N) {
            return name + "is unloaded: it reaches only " + Table.formatNumber(range.getMax(), 1)
                    + " N. Check that someone walked on this plate, and that its unit is stated, as in 'Fz [kN]'.";
        }
        if (byForce && range.getMin() >= ForceStrikeDetector.CONTACT_N) {
            return name + "never falls under " + Table.formatNumber(range.getMin(), 0)
                    + " N, so no foot leaves it. Zero the plate; if it carries both feet, use a heel marker with --heel.";
        }
        if (!byForce && range.getMax() - range.getMin() < HeelMarkerStrikeDetector.LIFT_CM) {
            return name + "moves by only " + Table.formatNumber(range.getMax() - range.getMin(), 1)
                    + " cm. Check that it is the heel's height, and its unit.";
        }
        return name + "has too few strides: " + footfalls.strides().size() + " from " + footfalls.strikesS().length
                + " heel strikes, where " + MIN_STRIDES + " of " + NumberText.format(StrideValidator.MIN_STRIDE_S)
                + " to "
                + NumberText.format(StrideValidator.MAX_STRIDE_S)
                + " s are needed. Record a longer walk, or check the channel and its rate.";
    }
}
