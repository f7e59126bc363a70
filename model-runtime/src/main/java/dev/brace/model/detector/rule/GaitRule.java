package dev.brace.model.detector.rule;

import dev.brace.dsp.signal.Segment;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.InputRequirement;
import dev.brace.model.detector.Rule;
import dev.brace.model.study.gait.RecordedStrides;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Raises {@code instability} from the EEG of someone who walks, judged once a stride. */
public final class GaitRule implements Rule {
    private final List<String> eegLabels;
    private final ToDoubleFunction<Segment> instability;

    /** Takes what gives the probability that a cycle from {@link RecordedStrides} is unstable. That may be slow. */
    public GaitRule(List<String> eegLabels, ToDoubleFunction<Segment> instability) {
        this.eegLabels = List.copyOf(eegLabels);
        this.instability = instability;
    }

    @Override
    public String name() {
        return "gait-stability model";
    }

    @Override
    public List<InputRequirement> start(DetectorListener listener, UnaryOperator<Runnable> aside) {
        StrideMailbox handover = new StrideMailbox(eegLabels.size(), instability);
        return new StrideSegmenter(eegLabels, new GaitMonitor(handover, aside.apply(handover), listener)).posts(GaitMonitor.UNSTABLE);
    }
}
