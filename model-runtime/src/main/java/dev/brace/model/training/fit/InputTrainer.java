package dev.brace.model.training.fit;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.spatial.CovarianceAccumulator;
import dev.brace.model.AlertKind;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Projection;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Learns one input, its projection and its network, from one share of a corpus and from nothing outside it. */
public final class InputTrainer {
    /** An event is learnt from if the signal is unbroken this many steps after it. */
    public static final int EVENT_STEPS = 60;

    private static final int MIN_EVENTS = 4;
    private static final double MIN_CALM_S = 15;

    private final ChannelSelection source;
    private final InputSeries trace;
    private final NetworkSettings recipe;
    private final double[] onsetsS;
    private final int[] onsets;
    private final int[] calm;
    private final TimeSpans scope;

    public InputTrainer(Dataset corpus, int input, TimeSpans scope, TrainingPlan plan) {
        this.scope = scope;
        source = corpus.sources().get(input);
        trace = corpus.traces().get(input);
        recipe = plan.recipe().forSensor(source.sensor());
        onsetsS = scope.keep(corpus.onsetsS());
        onsets = trace.stepsAt(onsetsS, EVENT_STEPS);
        double earlyS = plan.budget().earlyS(AlertKind.of(source.sensor()));
        calm = trace.steps(scope.minus(TimeSpans.around(corpus.onsetsS(), earlyS, EventMetrics.SETTLE_S)));
        if (onsets.length < MIN_EVENTS || calm.length < MIN_CALM_S * Model.RATE_HZ) {
            throw new BadInputException("stream '" + source.stream() + "' has too little unbroken signal: "
                    + onsets.length
                    + " events and " + calm.length / Model.RATE_HZ + " s between events to learn from in one fold."
                    + " Record for longer, with several seconds between events, or leave it out with --use.");
        }
    }

    /**
     * A trained input.
     *
     * @param background the score that its highest calm windows reach, leaving out the rare ones such as knocks
     */
    public record Lesson(Input input, double background) {}

    public Lesson learn(long seed, Progress progress) {
        FittedCleaning preparation = FittedCleaning.learn(recipe.cleaning(), source, trace, calm, trace.steps(scope), seed);
        InputSeries prepared = trace.through(preparation.steps());
        Projection projection = projection(prepared, preparation.components());
        LabelledWindows examples = new LabelledWindows(prepared.through(projection), onsets, offsets(), calmWindows());
        Random random = new Random(seed);
        Network start = recipe.architecture()
                .create(new Shape(Model.WINDOW_STEPS, projection.outputs()), recipe.preset().units, random);
        Network network;
        if (recipe.architecture() == Architecture.LDA) {
            network = ShrinkageLda.fit(start, examples);
            progress.advance(1);
        } else {
            BatchSampler sampler = recipe.preset() == Preset.SLIP_STUDY
                    ? new EpochSampler(examples.share(false), recipe.batch(), random)
                    : new HardNegativeSampler(examples.share(false), onsets, eeg(), random);
            network = TrainingLoop.train(start, sampler, examples.share(true), recipe, seed, progress);
        }
        int[] offsets = examples.offsets();
        Input.Look look =
                new Input.Look(offsets[0] * 1000 / Model.RATE_HZ, offsets[offsets.length - 1] * 1000 / Model.RATE_HZ);
        return new Lesson(
                new Input(
                        source,
                        ProjectionFitter.sizes(calmCovariance(trace)),
                        projection.after(preparation.steps()),
                        network,
                        look),
                background(examples.trace().scores(network, calm)));
    }

    /** The mean of the peaks that come between 4 and 12 times a minute. */
    private static double background(ScoreSeries calm) {
        double minutes = calm.values().length / (60.0 * Model.RATE_HZ);
        return -Arrays.stream(calm.peaks(AlertFusion.REFRACTORY_S))
                .map(peak -> -peak)
                .sorted()
                .skip((long) (4 * minutes))
                .limit((long) (8 * minutes))
                .average()
                .orElse(0);
    }

    public N1Peak n1() {
        return N1Peak.find(trace, source.channels(), onsets);
    }

    private boolean eeg() {
        return source.sensor() == Sensor.EEG;
    }

    private DMatrixRMaj calmCovariance(InputSeries of) {
        CovarianceAccumulator moments = new CovarianceAccumulator(of.channels());
        Arrays.stream(calm).forEach(step -> moments.add(of.values(), step * of.channels()));
        return moments.covariance();
    }

    private Projection projection(InputSeries prepared, double[][] components) {
        if (components.length > 0) {
            return ProjectionFitter.components(components);
        }
        DMatrixRMaj covariance = calmCovariance(prepared);
        int[] picked = recipe.layout().positions(source.channels());
        boolean linear = recipe.architecture() == Architecture.LDA;
        if (!eeg() || recipe.preset() == Preset.SLIP_STUDY) {
            return ProjectionFitter.scaled(ProjectionFitter.sizes(covariance), picked, !eeg() && !linear);
        }
        return linear
                ? ProjectionFitter.whitened(covariance, picked)
                : ProjectionFitter.sources(covariance, picked, prepared, onsets);
    }

    /** Where the event windows end, in steps after the onset. */
    private int[] offsets() {
        if (recipe.preset() == Preset.SLIP_STUDY) {
            // Most of the window lies 0 to 500 ms after the onset.
            return strided(11, 59);
        }
        boolean linear = recipe.architecture() == Architecture.LDA;
        if (!eeg()) {
            return linear ? strided(4, 8) : strided(2, 40);
        }
        // A network learns both an early look, for strong responses, and a late one that has the P2 to help weak
        // ones. A linear detector has only one look.
        int peak = n1().step();
        return linear ? strided(peak + 4, peak + 6) : strided(peak - 2, peak + 13);
    }

    private int[] strided(int first, int last) {
        return IntStream.iterate(first, step -> step <= last, step -> step + recipe.strideSteps())
                .toArray();
    }

    private int[] calmWindows() {
        // The study's calm windows lie mostly 1200 to 500 ms before an onset.
        TimeSpans before = TimeSpans.around(onsetsS, 1.1, -0.4);
        return Arrays.stream(calm)
                .filter(step -> step % recipe.strideSteps() == 0)
                .filter(step -> recipe.preset() != Preset.SLIP_STUDY || before.contains(trace.timesS()[step]))
                .toArray();
    }
}
