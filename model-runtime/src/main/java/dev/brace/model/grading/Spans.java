package dev.brace.model.grading;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A set of instants, as the edges of stretches of time: each stretch includes its start and not its end. */
public final class Spans {
    public static final Spans NONE = new Spans(new double[0]);

    private final double[] edgesS;

    private Spans(double[] edgesS) {
        this.edgesS = edgesS;
    }

    public static Spans of(double fromS, double toS) {
        return fromS < toS ? new Spans(new double[] {fromS, toS}) : NONE;
    }

    /** From {@code beforeS} before each instant to {@code afterS} after it. */
    public static Spans around(double[] timesS, double beforeS, double afterS) {
        return Arrays.stream(timesS).mapToObj(t -> of(t - beforeS, t + afterS)).reduce(NONE, Spans::plus);
    }

    public boolean contains(double timeS) {
        int found = Arrays.binarySearch(edgesS, timeS);
        return (found >= 0 ? found + 1 : -found - 1) % 2 == 1;
    }

    /** Those of the instants that are inside. */
    public double[] keep(double[] timesS) {
        return Arrays.stream(timesS).filter(this::contains).toArray();
    }

    public double seconds() {
        return IntStream.range(0, edgesS.length / 2)
                .mapToDouble(i -> edgesS[2 * i + 1] - edgesS[2 * i])
                .sum();
    }

    public Spans plus(Spans other) {
        return where(other, t -> contains(t) || other.contains(t));
    }

    public Spans minus(Spans other) {
        return where(other, t -> contains(t) && !other.contains(t));
    }

    public Spans within(Spans other) {
        return where(other, t -> contains(t) && other.contains(t));
    }

    /** Each stretch lengthened at both ends. */
    public Spans widened(double byS) {
        return IntStream.range(0, edgesS.length / 2)
                .mapToObj(i -> of(edgesS[2 * i] - byS, edgesS[2 * i + 1] + byS))
                .reduce(NONE, Spans::plus);
    }

    private Spans where(Spans other, DoublePredicate inside) {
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
        return new Spans(edges.build().toArray());
    }
}
