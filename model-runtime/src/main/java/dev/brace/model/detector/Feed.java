package dev.brace.model.detector;

import dev.brace.dsp.quality.SampleClock;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.window.SlidingWindow;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.network.Scorer;

/** Takes one stream's samples, whole and in the stream's own order and units, into one input of a detector. */
public final class Feed implements SampleSink {
    private final Findings findings;
    private final Cleaner cleaner;
    private volatile boolean deciding;
    private long decisions;

    Feed(Input input, int index, StreamSpec stream, Scorer scorer, Decision decision) {
        findings = new Findings(input.source().channels());
        SizeCheck sizes = new SizeCheck(input, findings);
        Projector projector = new Projector(input.projection());
        SlidingWindow window =
                new SlidingWindow(Model.WINDOW_STEPS, input.projection().outputs());
        cleaner = new Cleaner(input.source(), stream, findings, (timeS, values, cleanAge) -> {
            int age = sizes.age(values, cleanAge);
            window.push(projector.apply(values, age));
            deciding = age >= Cleaner.SETTLING_STEPS;
            if (deciding) {
                decisions++;
                decision.score(index, timeS, scorer.score(window.values(), window.offset()));
            }
        });
    }

    /** Runs everything that this sample completes. On the frozen engine it neither blocks nor allocates. */
    @Override
    public void push(double timeS, double[] values) {
        cleaner.push(timeS, values);
        if (!cleaner.isRunning()) {
            deciding = false;
        }
    }

    /** Any thread may ask. */
    public Condition condition() {
        return deciding ? Condition.HEALTHY : findings.fault();
    }

    /** Any thread but the detector's may ask, since this allocates. The figures may be a sample apart. */
    public Health health() {
        Condition condition = condition();
        SampleClock clock = cleaner.clock();
        return new Health(
                condition,
                condition == Condition.HEALTHY ? "" : findings.describe(),
                clock.breaks(),
                clock.lossShare(),
                clock.bunchS());
    }

    double decidedS() {
        return decisions / (double) Model.RATE_HZ;
    }

    /** Empty if there has been none. */
    String lastFault() {
        return findings.describe();
    }
}
