package dev.brace.model.detector;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.network.Scorer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** A model at work. Samples go in through feeds, all pushed from one thread; alerts come out on that thread. */
public final class Detector {
    private final Model model;
    private final List<Scorer> scorers;
    private final Decision decision;

    public Detector(Model model, Engine engine, DetectorListener listener) {
        this.model = model;
        scorers = model.inputs().stream()
                .map(input -> engine.load(input.network()))
                .toList();
        decision = new Decision(model.sensors(), model.cases(), listener);
    }

    /** A fresh feed for one of the model's inputs. Any thread may call this, also while samples are being pushed. */
    public Feed connect(int input, StreamSpec stream) {
        return new Feed(model.inputs().get(input), input, stream, scorers.get(input), decision);
    }

    /** Pushes a whole recording through, and returns the inputs that it lacks. */
    public List<Input> play(Recording recording) {
        Map<Integer, SampleSink> sinks = new HashMap<>();
        List<Input> absent = new ArrayList<>();
        for (int i = 0; i < model.inputs().size(); i++) {
            OptionalInt stream = model.inputs().get(i).find(recording.streams());
            if (stream.isPresent()) {
                sinks.merge(stream.getAsInt(), connect(i, recording.streams().get(stream.getAsInt())), SampleSink::and);
            } else {
                absent.add(model.inputs().get(i));
            }
        }
        if (sinks.isEmpty()) {
            throw new BadInputException("the model reads "
                    + absent.stream()
                            .map(input -> input.sensor().id() + " ('" + input.stream() + "')")
                            .collect(Collectors.joining(", "))
                    + ", and there is no such stream. 'brace inspect' shows what a file holds.");
        }
        recording.play(sinks);
        return absent;
    }
}
