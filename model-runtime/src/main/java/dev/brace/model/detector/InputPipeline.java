package dev.brace.model.detector;

import dev.brace.dsp.quality.SampleLossDetector;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.ChannelSelection;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.InputHealth;
import dev.brace.model.detector.quality.InputLimitations;
import dev.brace.model.detector.quality.SignalCondition;

/**
 * Takes one stream's samples in the stream's own order and units, checks and conditions them, and passes them to a
 * {@link Decider}.
 */
public final class InputPipeline implements SampleSink {
    private final InputFault fault;
    private final InputLimitations limitations;
    private final SignalConditioner conditioner;
    private final int rateHz;
    private volatile boolean deciding;
    private long decisions;

    /** Receives the conditioned samples and decides on them. */
    @FunctionalInterface
    public interface Decider {
        /** Returns whether a decision was made. The arguments are those of {@link SignalConditioner.Sink#accept}. */
        boolean step(double timeS, double[] values, double[] unfiltered, int samplesSinceReset);
    }

    /** Makes a pipeline for a rule, whose decider receives samples at {@code rateHz}. */
    public InputPipeline(ChannelSelection source, StreamSpec stream, int rateHz, InputFault fault, Decider decider) {
        this(
                source,
                stream,
                rateHz,
                BadElectrodePolicy.NEEDS_ALL,
                fault,
                new InputLimitations(source.channels()),
                decider);
    }

    InputPipeline(
            ChannelSelection source,
            StreamSpec stream,
            int rateHz,
            BadElectrodePolicy electrodes,
            InputFault fault,
            InputLimitations limitations,
            Decider decider) {
        this.limitations = limitations;
        this.fault = fault;
        this.rateHz = rateHz;
        conditioner = new SignalConditioner(
                source, stream, rateHz, electrodes, fault, (timeS, values, unfiltered, samplesSinceReset) -> {
                    deciding = decider.step(timeS, values, unfiltered, samplesSinceReset);
                    decisions += deciding ? 1 : 0;
                });
    }

    /** Runs every decision that this sample completes. */
    @Override
    public void push(double timeS, double[] values) {
        conditioner.push(timeS, values);
        if (!conditioner.isRunning()) {
            deciding = false;
        }
    }

    /** Any thread may call this. */
    public SignalCondition condition() {
        return deciding ? SignalCondition.HEALTHY : fault.condition();
    }

    /** This method allocates, so any thread but the detector's may call it. The figures may be a sample apart. */
    public InputHealth health() {
        SignalCondition condition = condition();
        SampleLossDetector clock = conditioner.clock();
        return new InputHealth(
                condition,
                condition == SignalCondition.HEALTHY ? "" : fault.describe(),
                clock.breaks(),
                clock.lossFraction(),
                clock.chunkSpanS());
    }

    /** Any thread may call this. */
    public InputLimitations limitations() {
        return limitations;
    }

    double decidedS() {
        return decisions / (double) rateHz;
    }

    /** Returns the most recent fault in words, or an empty string. */
    String lastFault() {
        return fault.describe();
    }
}
