package dev.brace.model.gait;

import dev.brace.dsp.signal.Segment;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.Post;
import dev.brace.model.detector.Rule;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Raises {@code instability} from the EEG of someone who walks, judged once a stride. */
public final class GaitRule implements Rule {
    private final List<String> eegLabels;
    private final ToDoubleFunction<Segment> instability;

    /** Takes what gives the probability that a cycle from {@link Strides} is unstable. That may be slow. */
    public GaitRule(List<String> eegLabels, ToDoubleFunction<Segment> instability) {
        this.eegLabels = List.copyOf(eegLabels);
        this.instability = instability;
    }

    @Override
    public String name() {
        return "gait-stability model";
    }

    @Override
    public List<Post> start(DetectorListener listener, UnaryOperator<Runnable> aside) {
        Handover handover = new Handover(eegLabels.size(), instability);
        return new Cutter(eegLabels, new Judge(handover, aside.apply(handover), listener)).posts(Judge.UNSTABLE);
    }
}
