package dev.brace.model.api;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.quality.InputHealth;
import dev.brace.model.detector.quality.InputLimitations;
import dev.brace.model.detector.quality.SignalCondition;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a trained model in your own program. It starts no thread, opens no socket and needs no closing. */
public final class BalanceDetector {
    /** A stream whose newest sample is older than this has stopped. */
    private static final double STOPPED_S = 0.25;

    private final List<Input> inputs;
    private final Detector detector;
    private final AtomicReferenceArray<@Nullable Connected> byInput;

    private BalanceDetector(Model model, AlertListener listener) {
        inputs = model.inputs();
        byInput = new AtomicReferenceArray<>(inputs.size());
        detector = new Detector(
                model,
                Engine.FROZEN,
                (kind, timeS, confidence, sensors) ->
                        listener.alert(AlertListener.Kind.valueOf(kind.name()), timeS, confidence));
    }

    /**
     * Opens a model that {@code brace train} wrote.
     *
     * @throws IOException if the file is absent, damaged or from a later Brace
     */
    public static BalanceDetector open(Path model, AlertListener listener) throws IOException {
        try {
            return new BalanceDetector(ModelFile.read(model), listener);
        } catch (BadInputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /**
     * Gives a stream to each of the model's sensors whose channels it holds, in any order or spelling. Connecting a
     * name again starts its sensors afresh, and the earlier stream is then ignored.
     *
     * @param type {@code EEG}, {@code Force} or {@code IMU}, for channels whose label and unit do not tell
     * @param units one for each label, such as {@code uV}, {@code N} or {@code g}; an empty one if it is unknown
     * @throws IllegalArgumentException if no sensor takes it; the message says what is missing
     */
    public synchronized SensorStream connect(
            String name, String type, double rateHz, List<String> labels, List<String> units) {
        if (labels.size() != units.size()) {
            throw new IllegalArgumentException("there are " + labels.size() + " labels and " + units.size() + " units");
        }
        List<Channel> channels = IntStream.range(0, labels.size())
                .mapToObj(c -> new Channel(labels.get(c), "", units.get(c)))
                .toList();
        Connected stream = new Connected(new StreamSpec(name, type, rateHz, channels));
        List<String> refusals = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            try {
                bindIfItFits(stream, i);
            } catch (BadInputException mismatch) {
                // An amplifier's EEG is used even if its accelerometer does not match the model's IMU.
                refusals.add(String.valueOf(mismatch.getMessage()));
            }
        }
        if (Arrays.stream(stream.pipelines).allMatch(Objects::isNull)) {
            throw new IllegalArgumentException(
                    refusals.isEmpty()
                            ? "the model has no use for '" + name + "'. It reads "
                                    + inputs.stream()
                                            .map(input -> input.sensor().id() + " from '" + input.stream() + "'")
                                            .collect(Collectors.joining(", "))
                                    + "."
                            : String.join(" ", refusals));
        }
        return stream;
    }

    /**
     * Returns one entry for each of the model's sensors. A sensor that is deciding may still miss many slips, which
     * {@link #sensitivity} reports. Any thread may call this.
     *
     * @param nowS the present time on the samples' clock, by which a stream that has stopped is noticed
     */
    public List<SensorHealth> health(double nowS) {
        return IntStream.range(0, inputs.size())
                .mapToObj(i -> {
                    String trouble = whyNotDeciding(byInput.get(i), i, nowS);
                    return new SensorHealth(
                            inputs.get(i).sensor().id(), inputs.get(i).stream(), trouble.isEmpty(), trouble);
                })
                .toList();
    }

    /**
     * Returns one entry for each of the model's sensors, in the order of {@link #health}. Any thread may call this.
     *
     * @param nowS the present time on the samples' clock
     */
    public List<SensorSensitivity> sensitivity(double nowS) {
        return IntStream.range(0, inputs.size())
                .mapToObj(i -> sensitivityOf(i, nowS))
                .toList();
    }

    private SensorSensitivity sensitivityOf(int input, double nowS) {
        String sensor = inputs.get(input).sensor().id();
        String name = inputs.get(input).stream();
        Connected stream = byInput.get(input);
        String trouble = whyNotDeciding(stream, input, nowS);
        if (stream == null || !trouble.isEmpty()) {
            return new SensorSensitivity(sensor, name, 0, true, List.of(), trouble);
        }
        InputLimitations limitations = stream.pipelines[input].limitations();
        InputLimitations.Summary summary = limitations.summary();
        return new SensorSensitivity(
                sensor,
                name,
                limitations.sensitivity(),
                summary.degraded(),
                limitations.badElectrodes(),
                summary.detail());
    }

    private void bindIfItFits(Connected stream, int input) {
        if (inputs.get(input).find(List.of(stream.spec)).isEmpty()) {
            return;
        }
        Connected present = byInput.get(input);
        if (present != null && !present.spec.name().equals(stream.spec.name())) {
            throw new BadInputException(
                    "the model's " + inputs.get(input).sensor().id() + " comes from '" + present.spec.name()
                            + "' already. Connect under that name to replace it.");
        }
        stream.pipelines[input] = detector.connect(input, stream.spec);
        byInput.set(input, stream);
    }

    private static String whyNotDeciding(@Nullable Connected stream, int input, double nowS) {
        if (stream == null) {
            return "not connected";
        }
        if (!(nowS - stream.newestS <= STOPPED_S)) {
            return "no recent sample";
        }
        InputHealth health = stream.pipelines[input].health();
        if (health.condition() == SignalCondition.HEALTHY) {
            return "";
        }
        return health.detail().isEmpty() ? "settling" : health.detail();
    }

    private final class Connected implements SensorStream {
        final StreamSpec spec;
        /** An element is set for each input that reads this stream. */
        final InputPipeline[] pipelines = new InputPipeline[inputs.size()];

        volatile double newestS = Double.NaN;

        Connected(StreamSpec spec) {
            this.spec = spec;
        }

        @Override
        public void push(double timeS, double[] values) {
            if (values.length != spec.channels().size()) {
                throw new IllegalArgumentException(
                        "'" + spec.name() + "' has " + spec.channels().size() + " channels, not " + values.length);
            }
            newestS = timeS;
            for (int i = 0; i < pipelines.length; i++) {
                if (byInput.get(i) == this) {
                    pipelines[i].push(timeS, values);
                }
            }
        }
    }
}
