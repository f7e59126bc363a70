package dev.brace.app.daemon.input;

import dev.brace.app.daemon.state.InputLiveness;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.quality.SignalCondition;

import java.time.Duration;
import java.util.function.Supplier;

/** One connection of a stream to one of the model's inputs. Each reconnection makes a new one. */
public final class StreamBinding {
    final int input;
    final SampleSink feed;
    final Supplier<SignalCondition> condition;
    final InputLiveness vitals;
    final StageDelays delays;
    final SampleHistory scores;
    final RecordedStream lane;
    /** One row for each slot of the ring: the stream's width is not known when the ring is made. */
    final double[][] rows;
    /** The time of the last sample that the detector thread told the journal of. */
    double notedS;

    public static StreamBinding to(int input, InputPipeline feed, int channels, Duration maxAge, StageDelays delays, SampleHistory scores, RecordedStream lane) {
        InputLiveness vitals =
                new InputLiveness(System.nanoTime(), maxAge, () -> feed.health().detail());
        return new StreamBinding(input, feed, feed::condition, channels, vitals, delays, scores, lane);
    }

    StreamBinding(
            int input,
            SampleSink feed,
            Supplier<SignalCondition> condition,
            int channels,
            InputLiveness vitals,
            StageDelays delays,
            SampleHistory scores,
            RecordedStream lane) {
        this.input = input;
        this.scores = scores;
        this.feed = feed;
        this.condition = condition;
        this.vitals = vitals;
        this.delays = delays;
        this.lane = lane;
        rows = new double[DetectorThread.RING_SLOTS][channels];
    }
}
