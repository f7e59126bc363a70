package dev.brace.model.training.metrics;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One input's scores, in order of time. */
public record ScoreSeries(double[] timesS, float[] values) {
    /** Returns the index of the first score at or after a time, or the length if there is none. */
    public int indexAt(double timeS) {
        int found = Arrays.binarySearch(timesS, timeS);
        return found >= 0 ? found : -found - 1;
    }

    public ScoreSeries within(TimeSpans spans) {
        return select(IntStream.range(0, timesS.length)
                .filter(i -> spans.contains(timesS[i]))
                .toArray());
    }

    /** Merges two series that cover different times. */
    public ScoreSeries plus(ScoreSeries other) {
        double[] times = DoubleStream.concat(Arrays.stream(timesS), Arrays.stream(other.timesS))
                .toArray();
        float[] all = Arrays.copyOf(values, times.length);
        System.arraycopy(other.values, 0, all, values.length, other.values.length);
        return new ScoreSeries(times, all)
                .select(IntStream.range(0, times.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> times[i]))
                        .mapToInt(i -> i)
                        .toArray());
    }

    /** Returns the scores that no other within {@code apartS} exceeds. Each such peak would raise one alert. */
    public double[] peaks(double apartS) {
        return IntStream.range(0, values.length)
                .filter(i -> isPeak(i, apartS))
                .mapToDouble(i -> values[i])
                .toArray();
    }

    /** Returns the highest score around each time, leaving out the times that have no score. */
    public float[] highestAround(double[] centresS, double beforeS, double afterS) {
        return RowMatrices.toFloats(Arrays.stream(centresS)
                .flatMap(
                        timeS -> IntStream.range(indexAt(timeS - beforeS), indexAt(timeS + afterS))
                                .mapToDouble(i -> values[i])
                                .max()
                                .stream())
                .toArray());
    }

    private boolean isPeak(int at, double apartS) {
        for (int i = at + 1; i < values.length && timesS[i] - timesS[at] < apartS; i++) {
            if (values[i] > values[at]) {
                return false;
            }
        }
        for (int i = at - 1; i >= 0 && timesS[at] - timesS[i] < apartS; i--) {
            if (values[i] >= values[at]) {
                return false;
            }
        }
        return true;
    }

    private ScoreSeries select(int[] indices) {
        float[] chosen = new float[indices.length];
        for (int i = 0; i < indices.length; i++) {
            chosen[i] = values[indices[i]];
        }
        return new ScoreSeries(
                Arrays.stream(indices).mapToDouble(i -> timesS[i]).toArray(), chosen);
    }
}
