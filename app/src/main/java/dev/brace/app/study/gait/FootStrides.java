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
 * One foot's strides, and the channel that showed them.
 *
 * @param byForce whether that is a vertical force in N, rather than a heel's height in cm
 */
record FootStrides(String label, boolean byForce, Signal signal, DetectedStrides falls) {
    /** Fewer say nothing of how strides vary. */
    static final int FEWEST_STRIDES = 3;

    static FootStrides onPlate(Signal force) {
        Signal sizes = force.with(
                new double[][] {Arrays.stream(force.values()[0]).map(Math::abs).toArray()});
        return new FootStrides(force.labels().get(0), true, sizes, DetectedStrides.in(sizes, new ForceStrikeDetector()));
    }

    static FootStrides byHeel(Signal heightCm) {
        return new FootStrides(heightCm.labels().get(0), false, heightCm, DetectedStrides.in(heightCm, new HeelMarkerStrikeDetector()));
    }

    String unit() {
        return byForce ? "N" : "cm";
    }

    DoubleStream values() {
        return Arrays.stream(signal.values()[0]).filter(Double::isFinite);
    }

    boolean walks() {
        return falls.strides().size() >= FEWEST_STRIDES;
    }

    /** The intervals between strikes that are not strides. */
    int leftOut() {
        return falls.strikesS().length - 1 - falls.strides().size();
    }

    /** The share of a stride with the foot down; not a number from a heel marker. */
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

    /** The cause and the cure, for one that does not walk. */
    String trouble() {
        DoubleSummaryStatistics range = values().summaryStatistics();
        String name = "'" + label + "' ";
        if (range.getCount() == 0) {
            return name + "holds no numbers. Check the sensor.";
        }
        if (byForce && range.getMax() < ForceStrikeDetector.LOADED_N) {
            return name + "is unloaded: it reaches only " + Table.number(range.getMax(), 1)
                    + " N. Check that someone walked on this plate, and that its unit is stated, as in 'Fz [kN]'.";
        }
        if (byForce && range.getMin() >= ForceStrikeDetector.CONTACT_N) {
            return name + "never falls under " + Table.number(range.getMin(), 0)
                    + " N, so no foot leaves it. Zero the plate; if it carries both feet, use a heel marker with --heel.";
        }
        if (!byForce && range.getMax() - range.getMin() < HeelMarkerStrikeDetector.LIFT_CM) {
            return name + "moves by only " + Table.number(range.getMax() - range.getMin(), 1)
                    + " cm. Check that it is the heel's height, and its unit.";
        }
        return name + "has too few strides: " + falls.strides().size() + " from " + falls.strikesS().length
                + " heel strikes, where " + FEWEST_STRIDES + " of " + NumberText.format(StrideValidator.SHORTEST_S) + " to "
                + NumberText.format(StrideValidator.LONGEST_S)
                + " s are needed. Record a longer walk, or check the channel and its rate.";
    }
}
