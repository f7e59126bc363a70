package dev.brace.model.training;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.OperatingPoint;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Measures what moving all the thresholds together would have found and cost in the calibration. */
final class OperatingCurve {
    private static final int STEPS_EACH_WAY = 4;

    /**
     * A step goes this share of the way from a threshold to the usual event's score, so that it suits scores of any
     * size.
     */
    private static final double SHARE_TO_EVENTS = 1.0 / 6;

    /** A step the other way goes this share of the way to the usual score of walking. */
    private static final double SHARE_TO_BASELINE = 1.0 / 12;

    /**
     * The curve ends before it loses more of the slips than this, because the daemon would still report {@code armed}.
     */
    private static final double MAX_LOST_SHARE = 0.2;

    /**
     * It also ends before it adds this many false alerts a minute, because their refractory periods would mask slips.
     */
    private static final double MAX_ADDED_FALSE_PER_MIN = 6;

    private OperatingCurve() {}

    /**
     * Takes each input's out-of-fold scores, and returns the points from the least sensitive to the most.
     *
     * @param enoughEvents false if too few slips were recorded to tell what a higher threshold would lose, in which
     *     case none is offered
     */
    static List<OperatingPoint> of(
            OutOfFoldFigures figures,
            List<Sensor> sensors,
            List<Thresholds> cases,
            List<ScoreSeries> scores,
            boolean enoughEvents) {
        Thresholds withAll = cases.get(cases.size() - 1);
        IntFunction<OperatingPoint> pointAt = step -> {
            float[] shifts = RowMatrices.toFloats(IntStream.range(0, sensors.size())
                    .mapToDouble(i -> shift(
                            step,
                            sensors.get(i) == Sensor.EEG ? withAll.afterPerturbation() : withAll.byInput()[i],
                            scores.get(i),
                            figures))
                    .toArray());
            return new OperatingPoint(
                    step,
                    shifts,
                    figures.of(sensors, Thresholds.shifted(cases, sensors, shifts), scores, cases.size()));
        };
        OperatingPoint trained = pointAt.apply(0);
        List<OperatingPoint> curve = new ArrayList<>(List.of(trained));
        for (int direction : enoughEvents ? List.of(-1, 1) : List.of(1)) {
            IntStream.rangeClosed(1, STEPS_EACH_WAY)
                    .mapToObj(distance -> pointAt.apply(direction * distance))
                    .takeWhile(point -> isUsable(point, trained))
                    .forEach(curve::add);
        }
        curve.sort(Comparator.comparingInt(OperatingPoint::step));
        return curve;
    }

    private static double shift(int step, float threshold, ScoreSeries scores, OutOfFoldFigures figures) {
        if (step > 0) {
            return step * SHARE_TO_BASELINE * Math.min(0, median(scores.values()) - threshold);
        }
        float[] events =
                scores.highestAround(figures.onsetsS(), figures.budget().earlyS(), EventMetrics.HIT_S);
        return events.length == 0 ? 0 : -step * SHARE_TO_EVENTS * Math.max(0, median(events) - threshold);
    }

    private static double median(float[] scores) {
        return RowMatrices.median(RowMatrices.toDoubles(scores));
    }

    private static boolean isUsable(OperatingPoint point, OperatingPoint trained) {
        return IntStream.range(0, trained.outOfFold().size()).allMatch(kind -> {
            Provenance.AlertFigures moved = point.outOfFold().get(kind);
            Provenance.AlertFigures usual = trained.outOfFold().get(kind);
            return moved.detected() >= (1 - MAX_LOST_SHARE) * usual.detected()
                    && moved.falseAlerts() - usual.falseAlerts() <= MAX_ADDED_FALSE_PER_MIN * usual.minutes();
        });
    }
}
