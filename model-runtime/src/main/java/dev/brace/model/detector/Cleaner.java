package dev.brace.model.detector;

import dev.brace.dsp.filter.FilterBank;
import dev.brace.dsp.filter.Resampler;
import dev.brace.dsp.signal.Quantity;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.spatial.CommonAverage;
import dev.brace.model.Model;
import dev.brace.model.Source;
import java.util.Arrays;

/** The fixed part of the path: picks a source's channels, converts, references and filters them, and resamples. */
public final class Cleaner implements SampleSink {
    /** Steps after a restart in which nothing is decided. */
    public static final int SETTLING_STEPS = Model.RATE_HZ;

    private static final double MAX_GAP_S = 0.6;

    /** Takes the clean steps. */
    @FunctionalInterface
    public interface Sink {
        /** One step; {@code age} counts the steps since the last restart, up to {@link #SETTLING_STEPS}. */
        void step(double timeS, double[] values, int age);
    }

    private final int[] positions;
    private final double[] factors;
    private final boolean commonAverage;
    private final FilterBank filters;
    private final Resampler resampler;
    private final SampleSink resampled;
    private final double[] sample;
    private double lastS;
    private int age;
    private volatile Condition condition = Condition.SETTLING;

    public Cleaner(Source source, StreamSpec stream, Sink sink) {
        positions = source.positions(stream);
        factors = Arrays.stream(positions)
                .mapToDouble(p -> Quantity.factor(stream.channels().get(p)))
                .toArray();
        commonAverage = source.commonAverage();
        filters = new FilterBank(source.filters(), stream.rateHz(), positions.length);
        resampler = new Resampler(stream.rateHz(), Model.RATE_HZ, positions.length);
        sample = new double[positions.length];
        resampled = (timeS, values) -> {
            condition = age < SETTLING_STEPS ? Condition.SETTLING : Condition.HEALTHY;
            sink.step(timeS, values, age);
            age = Math.min(age + 1, SETTLING_STEPS);
        };
    }

    @Override
    public void push(double timeS, double[] values) {
        if (!(Math.abs(timeS - lastS) <= MAX_GAP_S)) {
            restart();
        }
        lastS = timeS;
        for (int c = 0; c < sample.length; c++) {
            sample[c] = values[positions[c]] * factors[c];
            if (!Double.isFinite(sample[c])) {
                restart();
                condition = Condition.NOT_A_NUMBER;
                return;
            }
        }
        if (commonAverage) {
            CommonAverage.apply(sample);
        }
        filters.apply(sample);
        resampler.push(timeS, sample, resampled);
    }

    Condition condition() {
        return condition;
    }

    private void restart() {
        filters.restart();
        resampler.restart();
        age = 0;
    }
}
