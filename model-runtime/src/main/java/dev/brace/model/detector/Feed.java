package dev.brace.model.detector;

import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.window.SlidingWindow;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.network.Scorer;

/** Takes one stream's samples, whole and in the stream's own order and units, into one input of a detector. */
public final class Feed implements SampleSink {
    private final Cleaner cleaner;

    Feed(Input input, int index, StreamSpec stream, Scorer scorer, Decision decision) {
        Projector projector = new Projector(input.projection());
        SlidingWindow window =
                new SlidingWindow(Model.WINDOW_STEPS, input.projection().outputs());
        cleaner = new Cleaner(input.source(), stream, (timeS, values, age) -> {
            window.push(projector.apply(values, age));
            if (age >= Cleaner.SETTLING_STEPS) {
                decision.score(index, timeS, scorer.score(window.values(), window.offset()));
            }
        });
    }

    /** Runs everything that this sample completes. On the frozen engine it neither blocks nor allocates. */
    @Override
    public void push(double timeS, double[] values) {
        cleaner.push(timeS, values);
    }

    /** Any thread may ask. */
    public Condition condition() {
        return cleaner.condition();
    }
}
