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
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.RawSampleCheck;
import dev.brace.model.detector.quality.SignalCondition;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fixed part of an input's pipeline. It picks the channels, converts their units, bridges short gaps,
 * re-references, filters and resamples. A fault resets it, so that no bad sample stays in a filter.
 */
public final class SignalConditioner implements SampleSink {

    private static final double MAX_LOSS_SHARE = 0.5;

    /** Receives the conditioned samples. */
    @FunctionalInterface
    public interface Sink {
        /**
         * Receives one sample, in which a dead electrode is NaN.
         *
         * @param unfiltered the newest raw sample, in the standard units
         * @param samplesSinceReset stops counting at one second's worth
         */
        void accept(double timeS, double[] values, double[] unfiltered, int samplesSinceReset);
    }

    private final int[] positions;
    private final int counter;
    private final double[] factors;
    private final BadElectrodePolicy electrodes;
    private final boolean commonAverage;
    private final InputFault fault;
    private final RawSampleCheck rawCheck;
    private final SampleLossDetector clock;
    private final @Nullable StartMeanRemover startMean;
    private final FilterBank filters;
    private final Resampler resampler;
    private final SampleSink resampled;
    private final double[] sample;
    private final double[] previous;
    private final double[] working;
    private boolean running;
    private int samplesSinceReset;

    public SignalConditioner(
            ChannelSelection source,
            StreamSpec stream,
            int rateHz,
            BadElectrodePolicy electrodes,
            InputFault fault,
            Sink sink) {
        this.electrodes = electrodes;
        this.fault = fault;
        positions = source.positions(stream);
        counter = IntStream.range(0, stream.channels().size())
                .filter(c -> Labels.channelKey(stream.channels().get(c).label()).matches("(sample)?counter"))
                .findFirst()
                .orElse(-1);
        factors = Arrays.stream(positions)
                .mapToObj(stream.channels()::get)
                .mapToDouble(PhysicalQuantity::factor)
                .toArray();
        commonAverage = source.commonAverage();
        rawCheck = new RawSampleCheck(source.sensor(), stream.rateHz(), positions.length, electrodes.maxDead(), fault);
        clock = new SampleLossDetector(stream.rateHz());
        startMean = source.settlesQuickly() ? new StartMeanRemover(stream.rateHz(), positions.length) : null;
        filters = new FilterBank(source.filters(), stream.rateHz(), positions.length);
        resampler = new Resampler(stream.rateHz(), rateHz, positions.length);
        sample = new double[positions.length];
        previous = new double[positions.length];
        working = new double[positions.length];
        resampled = (timeS, values) -> {
            for (int c = 0; c < values.length; c++) {
                values[c] = rawCheck.isDeadElectrode(c) ? Double.NaN : values[c];
            }
            sink.accept(timeS, values, sample, samplesSinceReset);
            samplesSinceReset = Math.min(samplesSinceReset + 1, rateHz);
        };
    }

    @Override
    public void push(double timeS, double[] values) {
        for (int c = 0; c < sample.length; c++) {
            // An excluded electrode keeps its last value, so that it is found dead without a step that would ring in
            // the filters.
            sample[c] = electrodes.excludes(c) ? sample[c] : values[positions[c]] * factors[c];
        }
        if (!rawCheck.makeNumeric(sample) || !Double.isFinite(timeS)) {
            if (rawCheck.staysNonNumeric(sample)) {
                restart();
            }
            return;
        }
        int lost = clock.lostBefore(timeS, counter < 0 ? Double.NaN : values[counter]);
        if (lost == SampleLossDetector.BREAK && running) {
            fault.set(SignalCondition.GAP, 0);
            restart();
        }
        if (rawCheck.isFlat(sample) || rawCheck.isRepeating(sample) || isLossy()) {
            restart();
            return;
        }
        for (int back = running ? lost : 0; back >= 0; back--) {
            advance(timeS, back == 0 ? 0 : back / (lost + 1.0));
        }
        System.arraycopy(sample, 0, previous, 0, sample.length);
        running = true;
    }

    /** Returns whether samples are passing through, even if the filters are still warming up. */
    boolean isRunning() {
        return running;
    }

    SampleLossDetector clock() {
        return clock;
    }

    private boolean isLossy() {
        if (clock.lossFraction() > MAX_LOSS_SHARE) {
            fault.set(SignalCondition.LOSSY, clock.lossFraction());
            return true;
        }
        return false;
    }

    /** Filters one point, which is interpolated a share of the way back from this sample to the previous one. */
    private void advance(double timeS, double back) {
        for (int c = 0; c < working.length; c++) {
            working[c] = sample[c] + back * (previous[c] - sample[c]);
        }
        if (commonAverage) {
            CommonAverageReference.apply(working);
        }
        if (startMean != null) {
            startMean.apply(working);
        }
        filters.apply(working);
        resampler.push(timeS, working, resampled);
    }

    private void restart() {
        if (startMean != null) {
            startMean.restart();
        }
        filters.restart();
        resampler.restart();
        running = false;
        samplesSinceReset = 0;
    }
}
