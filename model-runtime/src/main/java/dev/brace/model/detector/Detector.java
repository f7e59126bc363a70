package dev.brace.model.detector;

import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.window.SlidingWindow;
import dev.brace.model.AlertKind;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.RmsCheck;
import dev.brace.model.inference.network.Scorer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs a model. Samples go in through input pipelines, all pushed from one thread, and alerts come out on that thread.
 */
public final class Detector {
    private final Model model;
    private final List<Scorer> scorers;
    private final AlertFusion fusion;

    public Detector(Model model, Engine engine, DetectorListener listener) {
        this.model = model;
        scorers = model.inputs().stream()
                .map(input -> engine.load(input.network()))
                .toList();
        fusion = new AlertFusion(model.sensors(), model.cases(), listener);
    }

    /**
     * Returns a new pipeline for one of the model's inputs. Any thread may call this, also while samples are being
     * pushed.
     */
    public InputPipeline connect(int input, StreamSpec stream) {
        Input spec = model.inputs().get(input);
        Scorer scorer = scorers.get(input);
        InputFault fault = new InputFault(spec.source().channels());
        RmsCheck rmsCheck = new RmsCheck(spec, fault);
        Projector projector = new Projector(spec.projection());
        SlidingWindow window =
                new SlidingWindow(Model.WINDOW_STEPS, spec.projection().outputs());
        return new InputPipeline(spec.source(), stream, Model.RATE_HZ, fault, (timeS, values, samplesSinceReset) -> {
            int validSamples = rmsCheck.validSamples(values, samplesSinceReset);
            window.push(projector.apply(values, validSamples));
            if (validSamples < SignalConditioner.WARM_UP_STEPS) {
                return false;
            }
            fusion.score(input, timeS, scorer.score(window.values(), window.offset()));
            return true;
        });
    }

    /** Returns one requirement for each input. With the frozen engine, their pipelines neither block nor allocate. */
    public List<InputRequirement> requirements() {
        return IntStream.range(0, model.inputs().size())
                .mapToObj(i -> {
                    Input input = model.inputs().get(i);
                    return new InputRequirement(
                            input.sensor(),
                            input.stream(),
                            AlertKind.of(input.sensor()),
                            model.thresholds(1 << i).byInput()[i],
                            input::find,
                            stream -> connect(i, stream));
                })
                .toList();
    }

    /** Replays a recording, as {@link RecordingReplay#play} does. */
    public List<String> play(Recording recording) {
        return RecordingReplay.play(requirements(), recording);
    }
}
