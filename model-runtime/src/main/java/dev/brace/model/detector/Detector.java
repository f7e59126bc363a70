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
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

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

    /**
     * Pushes a whole recording through.
     *
     * @return warnings about the inputs that were absent or had faults
     * @throws BadInputException if that left nothing to decide on
     */
    public List<String> play(Recording recording) {
        Map<Integer, SampleSink> sinks = new HashMap<>();
        Map<Integer, Feed> feeds = new TreeMap<>();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < model.inputs().size(); i++) {
            Input input = model.inputs().get(i);
            OptionalInt stream = input.find(recording.streams());
            if (stream.isPresent()) {
                Feed feed = connect(i, recording.streams().get(stream.getAsInt()));
                feeds.put(i, feed);
                sinks.merge(stream.getAsInt(), feed, SampleSink::and);
            } else {
                warnings.add("there is no " + input.sensor().id() + " stream like '" + input.stream() + "'");
            }
        }
        recording.play(sinks);
        feeds.forEach((i, feed) -> {
            if (!feed.lastFault().isEmpty()) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "the %s could be decided on for %.1f s (its last fault: %s)",
                        model.sensors().get(i).id(),
                        feed.decidedS(),
                        feed.lastFault()));
            }
        });
        if (!warnings.isEmpty() && feeds.values().stream().allMatch(feed -> feed.decidedS() == 0)) {
            throw new BadInputException(String.join("; ", warnings)
                    + ". Check the recording with 'brace inspect', and that the model is its own.");
        }
        return warnings;
    }
}
