package dev.brace.model.training.metrics;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A set of time intervals. Each interval includes its start and not its end. */
public final class TimeSpans {
    public static final TimeSpans NONE = new TimeSpans(new double[0]);

    private final double[] edgesS;

    private TimeSpans(double[] edgesS) {
        this.edgesS = edgesS;
    }

    public static TimeSpans of(double fromS, double toS) {
        return fromS < toS ? new TimeSpans(new double[] {fromS, toS}) : NONE;
    }

    /** Returns the intervals from {@code beforeS} before each time to {@code afterS} after it. */
    public static TimeSpans around(double[] timesS, double beforeS, double afterS) {
        return Arrays.stream(timesS).mapToObj(t -> of(t - beforeS, t + afterS)).reduce(NONE, TimeSpans::plus);
    }

    public boolean contains(double timeS) {
        int found = Arrays.binarySearch(edgesS, timeS);
        return (found >= 0 ? found + 1 : -found - 1) % 2 == 1;
    }

    /** Returns those of the times that are inside an interval. */
    public double[] filter(double[] timesS) {
        return Arrays.stream(timesS).filter(this::contains).toArray();
    }

    public double seconds() {
        return IntStream.range(0, edgesS.length / 2)
                .mapToDouble(i -> edgesS[2 * i + 1] - edgesS[2 * i])
                .sum();
    }

    public TimeSpans plus(TimeSpans other) {
        return where(other, t -> contains(t) || other.contains(t));
    }

    public TimeSpans minus(TimeSpans other) {
        return where(other, t -> contains(t) && !other.contains(t));
    }

    public TimeSpans intersect(TimeSpans other) {
        return where(other, t -> contains(t) && other.contains(t));
    }

    /** Returns the intervals, each lengthened at both ends. */
    public TimeSpans widened(double byS) {
        return IntStream.range(0, edgesS.length / 2)
                .mapToObj(i -> of(edgesS[2 * i] - byS, edgesS[2 * i + 1] + byS))
                .reduce(NONE, TimeSpans::plus);
    }

    private TimeSpans where(TimeSpans other, DoublePredicate inside) {
        DoubleStream.Builder edges = DoubleStream.builder();
        boolean in = false;
        for (double edge : DoubleStream.concat(Arrays.stream(edgesS), Arrays.stream(other.edgesS))
                .sorted()
                .toArray()) {
            if (inside.test(edge) != in) {
                in = !in;
                edges.add(edge);
            }
        }
        return new TimeSpans(edges.build().toArray());
    }
}
