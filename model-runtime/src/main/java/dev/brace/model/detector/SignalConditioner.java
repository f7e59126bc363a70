package dev.brace.model.detector;

import dev.brace.dsp.filter.FilterBank;
import dev.brace.dsp.filter.Resampler;
import dev.brace.dsp.quality.SampleLossDetector;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.spatial.CommonAverageReference;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Model;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.RawSampleCheck;
import dev.brace.model.detector.quality.SignalCondition;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The fixed part of the path: picks a source's channels, converts them, bridges short gaps, references, filters and
 * resamples. A fault starts it afresh, so that no bad sample stays in a filter.
 */
public final class SignalConditioner implements SampleSink {
    /** Steps after a restart in which nothing is decided. */
    public static final int SETTLING_STEPS = Model.RATE_HZ;

    private static final double MOST_LOSS = 0.5;

    /** Takes the clean steps. */
    @FunctionalInterface
    public interface Sink {
        /** One step; {@code age} counts the steps since the last restart, up to a second's worth. */
        void step(double timeS, double[] values, int age);
    }

    private final int[] positions;
    private final int counter;
    private final double[] factors;
    private final boolean commonAverage;
    private final InputFault findings;
    private final RawSampleCheck check;
    private final SampleLossDetector clock;
    private final FilterBank filters;
    private final Resampler resampler;
    private final SampleSink resampled;
    private final double[] sample;
    private final double[] previous;
    private final double[] working;
    private boolean running;
    private int age;

    public SignalConditioner(ChannelSelection source, StreamSpec stream, int rateHz, InputFault findings, Sink sink) {
        this.findings = findings;
        positions = source.positions(stream);
        counter = IntStream.range(0, stream.channels().size())
                .filter(c -> Labels.key(stream.channels().get(c).label()).matches("(sample)?counter"))
                .findFirst()
                .orElse(-1);
        factors = Arrays.stream(positions)
                .mapToDouble(p -> PhysicalQuantity.factor(stream.channels().get(p)))
                .toArray();
        commonAverage = source.commonAverage();
        check = new RawSampleCheck(source.sensor(), stream.rateHz(), positions.length, findings);
        clock = new SampleLossDetector(stream.rateHz());
        filters = new FilterBank(source.filters(), stream.rateHz(), positions.length);
        resampler = new Resampler(stream.rateHz(), rateHz, positions.length);
        sample = new double[positions.length];
        previous = new double[positions.length];
        working = new double[positions.length];
        resampled = (timeS, values) -> {
            sink.step(timeS, values, age);
            age = Math.min(age + 1, rateHz);
        };
    }

    @Override
    public void push(double timeS, double[] values) {
        for (int c = 0; c < sample.length; c++) {
            sample[c] = values[positions[c]] * factors[c];
        }
        if (!check.isNumeric(sample) || !Double.isFinite(timeS)) {
            if (check.staysNonNumeric(sample)) {
                restart();
            }
            return;
        }
        int lost = clock.lostBefore(timeS, counter < 0 ? Double.NaN : values[counter]);
        if (lost == SampleLossDetector.BREAK && running) {
            findings.note(SignalCondition.GAP, 0);
            restart();
        }
        if (check.isFlat(sample) || isLossy()) {
            restart();
            return;
        }
        for (int back = running ? lost : 0; back >= 0; back--) {
            advance(timeS, back == 0 ? 0 : back / (lost + 1.0));
        }
        System.arraycopy(sample, 0, previous, 0, sample.length);
        running = true;
    }

    /** Whether samples are passing, however young. */
    boolean isRunning() {
        return running;
    }

    SampleLossDetector clock() {
        return clock;
    }

    private boolean isLossy() {
        if (clock.lossShare() > MOST_LOSS) {
            findings.note(SignalCondition.LOSSY, clock.lossShare());
            return true;
        }
        return false;
    }

    /** Filters the point that lies a share of the way back from this sample to the one before. */
    private void advance(double timeS, double back) {
        for (int c = 0; c < working.length; c++) {
            working[c] = sample[c] + back * (previous[c] - sample[c]);
        }
        if (commonAverage) {
            CommonAverageReference.apply(working);
        }
        filters.apply(working);
        resampler.push(timeS, working, resampled);
    }

    private void restart() {
        filters.restart();
        resampler.restart();
        running = false;
        age = 0;
    }
}
