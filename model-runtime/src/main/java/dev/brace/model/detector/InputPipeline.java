package dev.brace.model.detector;

import dev.brace.dsp.quality.SampleLossDetector;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.ChannelSelection;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.InputHealth;
import dev.brace.model.detector.quality.SignalCondition;


/**
 * Takes one stream's samples, whole and in the stream's own order and units, checks and cleans them, and passes the
 * clean steps to whatever decides on them.
 */
public final class InputPipeline implements SampleSink {
    private final InputFault findings;
    private final SignalConditioner cleaner;
    private final int rateHz;
    private volatile boolean deciding;
    private long decisions;

    /** Takes the clean steps. */
    @FunctionalInterface
    public interface Decider {
        /**
         * Whether it decided on this step.
         *
         * @param age the steps since the last restart, up to a second's worth
         */
        boolean step(double timeS, double[] values, int age);
    }

    /** With steps at the given rate. */
    public InputPipeline(ChannelSelection source, StreamSpec stream, int rateHz, InputFault findings, Decider decider) {
        this.findings = findings;
        this.rateHz = rateHz;
        cleaner = new SignalConditioner(source, stream, rateHz, findings, (timeS, values, age) -> {
            deciding = decider.step(timeS, values, age);
            decisions += deciding ? 1 : 0;
        });
    }

    /** Runs everything that this sample completes. */
    @Override
    public void push(double timeS, double[] values) {
        cleaner.push(timeS, values);
        if (!cleaner.isRunning()) {
            deciding = false;
        }
    }

    /** Any thread may ask. */
    public SignalCondition condition() {
        return deciding ? SignalCondition.HEALTHY : findings.fault();
    }

    /** Any thread but the detector's may ask, since this allocates. The figures may be a sample apart. */
    public InputHealth health() {
        SignalCondition condition = condition();
        SampleLossDetector clock = cleaner.clock();
        return new InputHealth(
                condition,
                condition == SignalCondition.HEALTHY ? "" : findings.describe(),
                clock.breaks(),
                clock.lossShare(),
                clock.bunchS());
    }

    double decidedS() {
        return decisions / (double) rateHz;
    }

    /** Empty if there has been none. */
    String lastFault() {
        return findings.describe();
    }
}
