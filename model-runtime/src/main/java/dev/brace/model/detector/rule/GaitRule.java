package dev.brace.model.detector.rule;

import dev.brace.dsp.signal.Segment;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.InputRequirement;
import dev.brace.model.detector.Rule;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Raises {@code instability} from the EEG of someone who walks. It classifies one stride at a time. */
public final class GaitRule implements Rule {
    private final List<String> eegLabels;
    private final ToDoubleFunction<Segment> instability;

    /**
     * The function gives the probability that a stride is unstable. It runs off the detector thread, so it may be slow.
     */
    public GaitRule(List<String> eegLabels, ToDoubleFunction<Segment> instability) {
        this.eegLabels = List.copyOf(eegLabels);
        this.instability = instability;
    }

    @Override
    public String name() {
        return "gait-stability model";
    }

    @Override
    public List<InputRequirement> start(DetectorListener listener, UnaryOperator<Runnable> inBackground) {
        StrideMailbox mailbox = new StrideMailbox(eegLabels.size(), instability);
        return new StrideSegmenter(eegLabels, new GaitMonitor(mailbox, inBackground.apply(mailbox), listener))
                .requirements(GaitMonitor.UNSTABLE_THRESHOLD);
    }
}
