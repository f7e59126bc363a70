package dev.brace.model.training;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.spatial.Moments;
import dev.brace.model.AlertKind;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Projection;
import dev.brace.model.Source;
import dev.brace.model.corpus.Corpus;
import dev.brace.model.corpus.Trace;
import dev.brace.model.detector.Decision;
import dev.brace.model.grading.Grade;
import dev.brace.model.grading.Scores;
import dev.brace.model.grading.Spans;
import dev.brace.model.network.Architecture;
import dev.brace.model.network.Network;
import dev.brace.model.network.Shape;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Learns one input, its projection and its network, from one share of a corpus and from nothing outside it. */
final class Learner {
    /** An event is learnt from if the signal is unbroken this many steps after it. */
    static final int EVENT_STEPS = 60;

    private static final int MIN_EVENTS = 4;
    private static final double MIN_CALM_S = 15;

    private final Source source;
    private final Trace trace;
    private final Recipe recipe;
    private final double[] onsetsS;
    private final int[] onsets;
    private final int[] calm;
    private final Spans scope;

    Learner(Corpus corpus, int input, Spans scope, TrainingPlan plan) {
        this.scope = scope;
        source = corpus.sources().get(input);
        trace = corpus.traces().get(input);
        recipe = plan.recipe().forSensor(source.sensor());
        onsetsS = scope.keep(corpus.onsetsS());
        onsets = trace.stepsAt(onsetsS, EVENT_STEPS);
        double earlyS = plan.budget().earlyS(AlertKind.of(source.sensor()));
        calm = trace.steps(scope.minus(Spans.around(corpus.onsetsS(), earlyS, Grade.SETTLE_S)));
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
    record Lesson(Input input, double background) {}

    Lesson learn(long seed, Progress progress) {
        Preparation preparation = Preparation.learn(recipe.cleaning(), source, trace, calm, trace.steps(scope), seed);
        Trace prepared = trace.through(preparation.steps());
        Projection projection = projection(prepared, preparation.components());
        Examples examples = new Examples(prepared.through(projection), onsets, offsets(), calmWindows());
        Random random = new Random(seed);
        Network start = recipe.architecture()
                .create(new Shape(Model.WINDOW_STEPS, projection.outputs()), recipe.preset().units, random);
        Network network;
        if (recipe.architecture() == Architecture.LDA) {
            network = Discriminant.fit(start, examples);
            progress.advance(1);
        } else {
            Sampler sampler = recipe.preset() == Preset.SLIP_STUDY
                    ? new EpochSampler(examples.share(false), recipe.batch(), random)
                    : new MiningSampler(examples.share(false), onsets, eeg(), random);
            network = Descent.train(start, sampler, examples.share(true), recipe, seed, progress);
        }
        int[] offsets = examples.offsets();
        Input.Look look =
                new Input.Look(offsets[0] * 1000 / Model.RATE_HZ, offsets[offsets.length - 1] * 1000 / Model.RATE_HZ);
        return new Lesson(
                new Input(
                        source,
                        Projections.sizes(calmCovariance(trace)),
                        projection.after(preparation.steps()),
                        network,
                        look),
                background(examples.trace().scores(network, calm)));
    }

    /** The mean of the peaks that come between 4 and 12 times a minute. */
    private static double background(Scores calm) {
        double minutes = calm.values().length / (60.0 * Model.RATE_HZ);
        return -Arrays.stream(calm.peaks(Decision.REFRACTORY_S))
                .map(peak -> -peak)
                .sorted()
                .skip((long) (4 * minutes))
                .limit((long) (8 * minutes))
                .average()
                .orElse(0);
    }

    N1 n1() {
        return N1.find(trace, source.channels(), onsets);
    }

    private boolean eeg() {
        return source.sensor() == Sensor.EEG;
    }

    private DMatrixRMaj calmCovariance(Trace of) {
        Moments moments = new Moments(of.channels());
        Arrays.stream(calm).forEach(step -> moments.add(of.values(), step * of.channels()));
        return moments.covariance();
    }

    private Projection projection(Trace prepared, double[][] components) {
        if (components.length > 0) {
            return Projections.components(components);
        }
        DMatrixRMaj covariance = calmCovariance(prepared);
        int[] picked = recipe.layout().positions(source.channels());
        boolean linear = recipe.architecture() == Architecture.LDA;
        if (!eeg() || recipe.preset() == Preset.SLIP_STUDY) {
            return Projections.scaled(Projections.sizes(covariance), picked, !eeg() && !linear);
        }
        return linear
                ? Projections.whitened(covariance, picked)
                : Projections.sources(covariance, picked, prepared, onsets);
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
        Spans before = Spans.around(onsetsS, 1.1, -0.4);
        return Arrays.stream(calm)
                .filter(step -> step % recipe.strideSteps() == 0)
                .filter(step -> recipe.preset() != Preset.SLIP_STUDY || before.contains(trace.timesS()[step]))
                .toArray();
    }
}
