package dev.brace.app.daemon;

import dev.brace.dsp.signal.SampleSink;
import dev.brace.model.detector.Condition;
import java.util.function.Supplier;

/** One connection of a stream to one of the model's inputs. Each reconnection makes a new one. */
final class Link {
    final SampleSink feed;
    final Supplier<Condition> condition;
    final Vitals vitals;
    /** One row for each slot of the ring: the stream's width is not known when the ring is made. */
    final double[][] rows;
    /** Once set, samples that are still in the ring are passed over. */
    volatile boolean broken;

    Link(SampleSink feed, Supplier<Condition> condition, int channels, Vitals vitals) {
        this.feed = feed;
        this.condition = condition;
        this.vitals = vitals;
        rows = new double[DetectorThread.RING_SLOTS][channels];
    }
}
