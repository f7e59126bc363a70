package dev.brace.app.daemon;

import dev.brace.app.recorder.Lane;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.model.detector.Condition;
import dev.brace.model.detector.Feed;
import java.time.Duration;
import java.util.function.Supplier;

/** One connection of a stream to one of the model's inputs. Each reconnection makes a new one. */
final class Link {
    final int input;
    final SampleSink feed;
    final Supplier<Condition> condition;
    final Vitals vitals;
    final Delays delays;
    final History scores;
    final Lane lane;
    /** One row for each slot of the ring: the stream's width is not known when the ring is made. */
    final double[][] rows;
    /** The time of the last sample that the detector thread told the journal of. */
    double notedS;

    static Link to(int input, Feed feed, int channels, Duration maxAge, Delays delays, History scores, Lane lane) {
        Vitals vitals =
                new Vitals(System.nanoTime(), maxAge, () -> feed.health().detail());
        return new Link(input, feed, feed::condition, channels, vitals, delays, scores, lane);
    }

    Link(
            int input,
            SampleSink feed,
            Supplier<Condition> condition,
            int channels,
            Vitals vitals,
            Delays delays,
            History scores,
            Lane lane) {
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
