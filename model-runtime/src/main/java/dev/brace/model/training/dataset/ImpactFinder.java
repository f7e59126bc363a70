package dev.brace.model.training.dataset;

import dev.brace.model.ChannelSelection;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Times each fall by its impact. A fall's marker may come just before the impact or a second before it, and an alert
 * helps only until the impact. The onset is therefore put where the time for a hit ends at the impact.
 */
public final class ImpactFinder {
    /** The impact is the largest acceleration up to this long after the marker. */
    public static final double LONGEST_FALL_S = 1.2;

    private static final double SHORTEST_FALL_S = 0.05;

    private ImpactFinder() {}

    /** Returns an onset for each marker. A marker with no signal after it stays where it is. */
    public static double[] onsetsS(InputSeries imu, ChannelSelection source, double[] markersS) {
        int[] axes = ImuAxes.accelerometers(source);
        return Arrays.stream(markersS)
                .map(markerS -> Arrays.stream(
                                imu.steps(TimeSpans.of(markerS + SHORTEST_FALL_S, markerS + LONGEST_FALL_S)))
                        .boxed()
                        .max(Comparator.comparingDouble(step -> ImuAxes.magnitude(imu, axes, step)))
                        .map(impact -> imu.timesS()[impact] - EventMetrics.HIT_S)
                        .orElse(markerS))
                .sorted()
                .distinct()
                .toArray();
    }
}
