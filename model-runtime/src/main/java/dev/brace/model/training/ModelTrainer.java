package dev.brace.model.training;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.fit.InputTrainer;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import dev.brace.model.training.threshold.FalseAlertBudget;
import dev.brace.model.training.threshold.ThresholdSelector;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains a model: each input once for each fold, to set the thresholds, and once on everything, to keep. */
public final class ModelTrainer {
    private static final int MIN_EVENTS = 10;

    private static final int MOST_PEOPLE = 8;
    /** A body sensor that finds fewer of the events than this adds only false alerts and false comfort. */
    private static final double USEFUL = 0.25;

    private final Dataset corpus;
    private final TimeSpans scope;
    private final TrainingPlan plan;
    private final double[] onsetsS;
    private final List<String> notes;
    private final OutOfFoldFigures figures;

    /** One source's input from each fold, and the scores that each gave its own fold. */
    private record Trained(List<Input> byFold, ScoreSeries heldOut) {
        ChannelSelection source() {
            return byFold.get(0).source();
        }
    }

    private ModelTrainer(DatasetLoader intake, TimeSpans scope, TrainingPlan plan) {
        this.corpus = intake.corpus();
        this.scope = scope;
        this.plan = plan;
        onsetsS = scope.keep(corpus.onsetsS());
        notes = new ArrayList<>(intake.notes());
        figures = new OutOfFoldFigures(scope, onsetsS, plan.budget());
    }

    public static Model train(List<Recording> recordings, TrainingPlan plan, Progress progress) {
        DatasetLoader intake = DatasetLoader.of(recordings, plan);
        return train(intake, intake.corpus().all(), plan, progress);
    }

    /** Learns from the time in {@code scope} alone. */
    public static Model train(DatasetLoader intake, TimeSpans scope, TrainingPlan plan, Progress progress) {
        ModelTrainer calibration = new ModelTrainer(intake, scope, plan);
        List<Fold> folds = Stream.concat(Stream.of(new Fold("none", TimeSpans.NONE)), calibration.folds().stream())
                .toList();
        return calibration.models(folds, progress).get(0);
    }

    /** One model for each fold, which has not learnt from it. They share thresholds set on all the folds' scores. */
    public static List<Model> crossValidate(DatasetLoader intake, List<Fold> folds, TrainingPlan plan, Progress progress) {
        return new ModelTrainer(intake, intake.corpus().all(), plan).models(folds, progress);
    }

    private List<Model> models(List<Fold> folds, Progress progress) {
        if (onsetsS.length < MIN_EVENTS) {
            throw new BadInputException(
                    "there are only " + onsetsS.length + " '" + plan.event() + "' events to learn from, and "
                            + MIN_EVENTS + " are the least. Record more (40 is a good number), or give several files.");
        }
        plan.recipe().check(corpus);
        List<Trained> all = trainAll(folds, progress);
        List<Trained> kept = plan.sensors().isEmpty() ? useful(all) : all;
        List<Sensor> sensors =
                kept.stream().map(trained -> trained.source().sensor()).toList();
        List<ScoreSeries> scores = kept.stream().map(Trained::heldOut).toList();
        List<Thresholds> cases = new ThresholdSelector(sensors, scores, onsetsS, plan.budget()).cases();

        if (sensors.contains(Sensor.EEG)) {
            notes.add(new InputTrainer(corpus, corpus.sensors().indexOf(Sensor.EEG), scope, plan)
                    .n1()
                    .describe());
        }
        Provenance provenance = new Provenance(
                plan.event(), figures.files(corpus), plan.settings(), figures.all(sensors, cases, scores), notes);
        return IntStream.range(0, folds.size())
                .mapToObj(fold -> new Model(
                        kept.stream().map(trained -> trained.byFold.get(fold)).toList(), cases, provenance))
                .toList();
    }

    /** By person where there are several, so that the thresholds hold for the next one. */
    private List<Fold> folds() {
        List<Fold> people = Fold.people(corpus, scope);
        boolean enough = people.stream().allMatch(person -> person.rest(scope).keep(onsetsS).length >= MIN_EVENTS);
        return enough && people.size() <= MOST_PEOPLE ? people : Fold.blocks(corpus, scope, Fold.BLOCKS);
    }

    /** The fits run side by side. Each has its own random numbers, so their order does not matter. */
    private List<Trained> trainAll(List<Fold> folds, Progress progress) {
        int inputs = corpus.sources().size();
        List<Supplier<InputTrainer.Lesson>> fits = new ArrayList<>();
        for (int input = 0; input < inputs; input++) {
            for (Fold fold : folds) {
                InputTrainer learner = new InputTrainer(corpus, input, fold.rest(scope), plan);
                fits.add(() -> learner.learn(plan.seed(), progress.part(1.0 / (inputs * folds.size()))));
            }
        }
        List<InputTrainer.Lesson> done = ParallelJobs.run(fits);
        return IntStream.range(0, inputs)
                .mapToObj(input -> levelled(done.subList(input * folds.size(), (input + 1) * folds.size()), folds))
                .toList();
    }

    /**
     * Each fit puts its scores a little higher or lower. One threshold serves them all, and carries over from the
     * folds to the network that is kept, only once their backgrounds are brought to one level.
     */
    private Trained levelled(List<InputTrainer.Lesson> lessons, List<Fold> folds) {
        double level = lessons.stream()
                .mapToDouble(InputTrainer.Lesson::background)
                .average()
                .orElseThrow();
        List<Input> inputs = lessons.stream()
                .map(lesson -> lesson.input().shifted((float) (level - lesson.background())))
                .toList();
        InputSeries trace = corpus.trace(inputs.get(0).source());
        return new Trained(
                inputs,
                IntStream.range(0, folds.size())
                        .mapToObj(i -> trace.scores(inputs.get(i), folds.get(i).spans()))
                        .reduce(ScoreSeries::plus)
                        .orElseThrow());
    }

    private List<Trained> useful(List<Trained> all) {
        List<Trained> kept = new ArrayList<>(all);
        List<Trained> blind = all.stream()
                .filter(trained -> trained.source().sensor() != Sensor.EEG && !sees(trained))
                .toList();
        if (blind.size() < all.size()) {
            for (Trained trained : blind) {
                kept.remove(trained);
                notes.add("The " + trained.source().sensor().id() + " stream '" + trained.source().stream()
                        + "' does not tell these events from walking, and was left out.");
            }
        }
        return kept;
    }

    private boolean sees(Trained trained) {
        List<Sensor> sensors = List.of(trained.source().sensor());
        List<ScoreSeries> scores = List.of(trained.heldOut);
        FalseAlertBudget given = plan.budget();
        FalseAlertBudget generous =
                new FalseAlertBudget(Math.min(60, given.unconfirmedPerMin()), given.unconfirmedPerMin(), given.earlyS());
        List<Thresholds> cases = new ThresholdSelector(sensors, scores, onsetsS, generous).cases();
        return figures.of(sensors, cases, scores, 1).get(0).detected() >= USEFUL * onsetsS.length;
    }
}
