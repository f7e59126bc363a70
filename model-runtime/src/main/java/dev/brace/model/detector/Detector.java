package dev.brace.model.detector;

import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.window.SlidingWindow;
import dev.brace.model.AlertKind;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.ModelReliability;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.body.BodyChannels;
import dev.brace.model.detector.body.BodyObserver;
import dev.brace.model.detector.quality.AlertRateCheck;
import dev.brace.model.detector.quality.BodySensorCheck;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.InputLimitations;
import dev.brace.model.detector.quality.SensitivityEstimator;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.inference.network.SlidingScorer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs a model. Samples go in through input pipelines, all pushed from one thread, and alerts come out on that thread.
 */
public final class Detector {
    private final Model model;
    private final List<Scorer> scorers;
    private final BodyObserver body;
    private final AlertFusion fusion;
    private final List<BadElectrodePolicy> electrodes;
    private volatile List<InputSetting> settings;

    /** What the operator's step on the model's curve means for one input. */
    private record InputSetting(float shift, boolean missesTooMany) {}

    public Detector(Model model, Engine engine, DetectorListener listener) {
        this(model, engine, List.of(), BodyChannels.NONE, listener);
    }

    /**
     * The EEG does without the electrodes that have these labels. A label that the model does not read has no effect.
     */
    public Detector(
            Model model,
            Engine engine,
            List<String> excludedElectrodes,
            BodyChannels bodyChannels,
            DetectorListener listener) {
        this.model = model;
        settings = settingsAt(model, 0);
        electrodes = model.inputs().stream()
                .map(input -> BadElectrodePolicy.of(input.source(), excludedElectrodes))
                .toList();
        scorers = model.inputs().stream()
                .map(input -> engine.load(input.network()))
                .toList();
        body = new BodyObserver(model.inputs(), bodyChannels);
        fusion = new AlertFusion(model.sensors(), model.cases(), new BodyStateListener(body, listener));
    }

    /**
     * Returns a new pipeline for one of the model's inputs. Any thread may call this, also while samples are being
     * pushed.
     */
    public InputPipeline connect(int input, StreamSpec stream) {
        Input spec = model.inputs().get(input);
        SlidingScorer scorer = scorers.get(input).sliding();
        InputFault fault = new InputFault(spec.source().channels());
        InputLimitations limitations = new InputLimitations(spec.source().channels());
        NetworkInputStage stage = new NetworkInputStage(spec, fault, limitations);
        BodySensorCheck[] bodyChecks = BodySensorCheck.allFor(model, spec, limitations);
        SlidingWindow window =
                new SlidingWindow(Model.WINDOW_STEPS, spec.network().input().channels());
        SensitivityEstimator sensitivity = sensitivityEstimator(input, fault, limitations);
        AlertRateCheck alertRate = new AlertRateCheck(limitations);
        ScorePenaltyAfterFault penalty = new ScorePenaltyAfterFault(
                spec.profile().eventScores(), spec.source().settlesQuickly());
        InputPipeline.Decider decider = (timeS, values, unfiltered, samplesSinceReset) -> {
            for (BodySensorCheck check : bodyChecks) {
                check.push(values, unfiltered);
            }
            int validSamples = stage.push(values, unfiltered, samplesSinceReset);
            window.push(stage.output());
            boolean valid = validSamples >= spec.source().settlingSteps();
            body.push(input, timeS, values, unfiltered, valid);
            // Windows are scored while the input settles too, because a recurrent network shares work between them.
            float threshold = fusion.threshold(input, timeS);
            float score =
                    scorer.scoreNext(window.values(), window.offset()) - penalty.next(samplesSinceReset, threshold);
            InputSetting setting = settings.get(input);
            limitations.setWeakModel(setting.missesTooMany);
            boolean decides = valid
                    && sensitivity.update(
                            score - threshold, stage.gain(), fusion.eventThreshold(input, timeS), setting.shift);
            if (decides) {
                fusion.score(input, timeS, score);
                if (score >= threshold) {
                    stage.onAlert();
                }
            }
            alertRate.push(decides && score >= threshold);
            scorer.workAhead();
            return decides;
        };
        return new InputPipeline(
                spec.source(), stream, Model.RATE_HZ, electrodes.get(input), fault, limitations, decider);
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

    /**
     * Moves to one step of the model's curve, and replaces the excluded electrodes. Any thread may call this, also
     * while samples are being pushed.
     */
    public void adjust(int step, List<String> excludedElectrodes) {
        settings = settingsAt(model, step);
        fusion.setThresholds(model.atStep(step).cases());
        electrodes.forEach(policy -> policy.exclude(excludedElectrodes));
    }

    /** Replays a recording, as {@link RecordingReplay#play} does. */
    public List<String> play(Recording recording) {
        return RecordingReplay.play(requirements(), recording);
    }

    private static List<InputSetting> settingsAt(Model model, int step) {
        return IntStream.range(0, model.inputs().size())
                .mapToObj(i -> new InputSetting(
                        model.shiftsAt(step)[i],
                        ModelReliability.missesTooMany(
                                model, step, AlertKind.of(model.sensors().get(i)))))
                .toList();
    }

    private SensitivityEstimator sensitivityEstimator(int input, InputFault fault, InputLimitations limitations) {
        Input spec = model.inputs().get(input);
        // The input's own scorer may be in use on the detector thread.
        float restingScore = Engine.FROZEN
                .load(spec.network())
                .score(new float[spec.network().input().size()], 0);
        float[] eventScores = spec.profile().eventScores();
        if (eventScores.length == 0) {
            Thresholds withAll = model.thresholds(model.cases().size());
            double shareFound = model.provenance().outOfFold().stream()
                    .filter(figures -> figures.kind() == AlertKind.of(spec.sensor()))
                    .mapToDouble(figures -> (figures.detected() + 0.5) / (figures.events() + 1))
                    .findFirst()
                    .orElse(0.9);
            float threshold = spec.sensor() == Sensor.EEG ? withAll.afterPerturbation() : withAll.byInput()[input];
            eventScores = SensitivityEstimator.assumedEventScores(shareFound, threshold, restingScore);
        }
        return new SensitivityEstimator(eventScores, restingScore, spec.sensor(), fault, limitations);
    }
}
