package dev.brace.app.daemon.input;

import dev.brace.app.daemon.state.InputLiveness;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.quality.SignalCondition;
import java.time.Duration;
import java.util.function.Supplier;

/** Binds one connection of a stream to one input. Each reconnection makes a new binding. */
public final class StreamBinding {
    final int input;
    final SampleSink pipeline;
    final Supplier<SignalCondition> condition;
    public final InputLiveness liveness;
    final StageDelays delays;
    final SampleHistory scores;
    final RecordedStream recorded;
    /** There is one row for each slot of the ring, because the stream's width is not known when the ring is made. */
    final double[][] rows;
    /** The detector thread copies each sample here, because a row may be wider than the stream. */
    final double[] values;
    /** The time of the last sample that the detector thread reported to its decision log. */
    double progressLoggedS;

    /**
     * Returns rows for streams of up to this width. Later bindings can share them, as each sample has its own slot.
     */
    public static double[][] newRows(int channels) {
        return new double[DetectorThread.RING_SLOTS][channels];
    }

    public static StreamBinding create(
            int input,
            InputPipeline pipeline,
            int channels,
            double[][] rows,
            long nowNs,
            Duration maxAge,
            StageDelays delays,
            SampleHistory scores,
            RecordedStream recorded) {
        InputLiveness liveness = InputLiveness.of(pipeline, nowNs, maxAge);
        return new StreamBinding(
                input, pipeline, pipeline::condition, channels, rows, liveness, delays, scores, recorded);
    }

    StreamBinding(
            int input,
            SampleSink pipeline,
            Supplier<SignalCondition> condition,
            int channels,
            double[][] rows,
            InputLiveness liveness,
            StageDelays delays,
            SampleHistory scores,
            RecordedStream recorded) {
        this.input = input;
        this.scores = scores;
        this.pipeline = pipeline;
        this.condition = condition;
        this.liveness = liveness;
        this.delays = delays;
        this.recorded = recorded;
        this.rows = rows;
        this.values = new double[channels];
    }
}
