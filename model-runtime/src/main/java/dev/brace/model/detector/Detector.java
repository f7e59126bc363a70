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

/** A model at work. Samples go in through feeds, all pushed from one thread; alerts come out on that thread. */
public final class Detector {
    private final Model model;
    private final List<Scorer> scorers;
    private final AlertFusion decision;

    public Detector(Model model, Engine engine, DetectorListener listener) {
        this.model = model;
        scorers = model.inputs().stream()
                .map(input -> engine.load(input.network()))
                .toList();
        decision = new AlertFusion(model.sensors(), model.cases(), listener);
    }

    /** A fresh feed for one of the model's inputs. Any thread may call this, also while samples are being pushed. */
    public InputPipeline connect(int input, StreamSpec stream) {
        Input own = model.inputs().get(input);
        Scorer scorer = scorers.get(input);
        InputFault findings = new InputFault(own.source().channels());
        RmsCheck sizes = new RmsCheck(own, findings);
        Projector projector = new Projector(own.projection());
        SlidingWindow window =
                new SlidingWindow(Model.WINDOW_STEPS, own.projection().outputs());
        return new InputPipeline(own.source(), stream, Model.RATE_HZ, findings, (timeS, values, cleanAge) -> {
            int age = sizes.age(values, cleanAge);
            window.push(projector.apply(values, age));
            if (age < SignalConditioner.SETTLING_STEPS) {
                return false;
            }
            decision.score(input, timeS, scorer.score(window.values(), window.offset()));
            return true;
        });
    }

    /** One for each of the model's inputs. On the frozen engine their feeds neither block nor allocate. */
    public List<InputRequirement> posts() {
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

    /** See {@link RecordingReplay#play}. */
    public List<String> play(Recording recording) {
        return RecordingReplay.play(posts(), recording);
    }
}
