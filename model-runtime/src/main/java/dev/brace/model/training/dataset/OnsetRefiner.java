package dev.brace.model.training.dataset;

import dev.brace.dsp.signal.Channel;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Moves rough markers, such as key presses, to the instant at which the IMU's acceleration began to rise. */
public final class OnsetRefiner {
    private static final double BEFORE_S = 1;
    private static final double AFTER_S = 0.1;
    /**
     * A jolt oscillates. A swing of half the peak's size within this many steps before the peak is part of the jolt.
     */
    private static final int JOLT_STEPS = 15;
    /** The rise is taken to begin at this share of the peak. */
    private static final double RISE_START = 0.15;
    /** A jolt is at least this many times the median acceleration. */
    private static final double PROMINENCE = 3;

    private OnsetRefiner() {}

    /** Returns the refined onsets. A marker with no jolt near it is left out. */
    public static double[] refine(InputSeries imu, List<Channel> channels, double[] markersS) {
        int[] axes = Channel.nonRotationIndices(channels);
        double[] magnitude = IntStream.range(0, imu.steps())
                .mapToDouble(i -> Math.sqrt(Arrays.stream(axes)
                        .mapToDouble(c -> Math.pow(imu.value(i, c), 2))
                        .sum()))
                .toArray();
        double median = Arrays.stream(magnitude)
                .sorted()
                .skip(magnitude.length / 2)
                .findFirst()
                .orElse(0);
        DoubleStream.Builder onsets = DoubleStream.builder();
        for (double markerS : markersS) {
            Arrays.stream(imu.steps(TimeSpans.of(markerS - BEFORE_S, markerS + AFTER_S)))
                    .boxed()
                    .max(Comparator.comparingDouble(i -> magnitude[i]))
                    .filter(peak -> magnitude[peak] > PROMINENCE * median)
                    .ifPresent(peak -> onsets.add(imu.timesS()[riseStart(magnitude, peak)]));
        }
        return onsets.build().sorted().distinct().toArray();
    }

    private static int riseStart(double[] magnitude, int peak) {
        int step = peak - JOLT_STEPS;
        while (magnitude[step] < magnitude[peak] / 2) {
            step++;
        }
        while (step > 0 && magnitude[step] > RISE_START * magnitude[peak] && magnitude[step - 1] < magnitude[step]) {
            step--;
        }
        return step;
    }
}
