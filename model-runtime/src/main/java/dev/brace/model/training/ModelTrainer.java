package dev.brace.model.training;

import dev.brace.dsp.scalp.N1Topography;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.N1Evidence;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;
import dev.brace.model.training.fit.InputTrainer;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreReplay;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trains a model. Each input is trained once for each fold, to set the thresholds, and once on all the data, to be
 * kept.
 */
public final class ModelTrainer {
    /** With no more events than this, made-up ones are added. A model that cannot use them needs at least this many. */
    private static final int FEW_EVENTS = 10;

    private static final int MAX_PEOPLE = 8;

    private final Dataset dataset;
    private final TimeSpans scope;
    private final TrainingPlan plan;
    private final double[] onsetsS;
    private final double[] shamsS;
    private final boolean usesPrior;
    private final List<String> notes;
    private final OutOfFoldFigures outOfFoldFigures;

    private ModelTrainer(DatasetLoader loaded, TimeSpans scope, TrainingPlan plan) {
        this.dataset = loaded.dataset();
        this.scope = scope;
        this.plan = plan;
        onsetsS = scope.filter(dataset.onsetsS());
        shamsS = scope.filter(dataset.shamsS());
        usesPrior = onsetsS.length <= FEW_EVENTS && obstacleToPrior().isEmpty();
        notes = new ArrayList<>(loaded.notes());
        outOfFoldFigures = new OutOfFoldFigures(dataset, scope, onsetsS, plan.budget());
    }

    public static Model train(List<Recording> recordings, TrainingPlan plan, Progress progress) {
        DatasetLoader loaded = DatasetLoader.of(recordings, plan);
        return train(loaded, loaded.dataset().all(), plan, progress);
    }

    /** Trains on the time in {@code scope} only. */
    public static Model train(DatasetLoader loaded, TimeSpans scope, TrainingPlan plan, Progress progress) {
        ModelTrainer trainer = new ModelTrainer(loaded, scope, plan);
        List<Fold> folds = Stream.concat(Stream.of(new Fold("none", TimeSpans.NONE)), trainer.folds().stream())
                .toList();
        return trainer.models(folds, progress).get(0);
    }

    /**
     * Returns one model for each fold, trained without that fold. The models share thresholds set on all the folds'
     * scores.
     */
    public static List<Model> crossValidate(
            DatasetLoader loaded, List<Fold> folds, TrainingPlan plan, Progress progress) {
        return new ModelTrainer(loaded, loaded.dataset().all(), plan).models(folds, progress);
    }

    private List<Model> models(List<Fold> folds, Progress progress) {
        if (onsetsS.length < FEW_EVENTS && !usesPrior) {
            throw new BadInputException(
                    "there are only " + onsetsS.length + " '" + plan.event() + "' events to learn from, and "
                            + FEW_EVENTS + " are the least. Record more (40 is a good number), give several files, or "
                            + obstacleToPrior() + ".");
        }
        plan.network().check(dataset);
        CrossValidatedInputs inputs = new CrossValidatedInputs(outOfFoldFigures, plan, usesPrior, notes::add);
        List<TrainedInput> kept = inputs.train(folds, progress);
        List<Sensor> sensors =
                kept.stream().map(trained -> trained.source().sensor()).toList();
        List<ScoreSeries> scores = kept.stream().map(TrainedInput::outOfFold).toList();
        List<Thresholds> cases = inputs.thresholds(kept, plan.budget());

        N1Evidence evidence = null;
        if (sensors.contains(Sensor.EEG) && onsetsS.length >= InputTrainer.MIN_EVENTS) {
            InputTrainer eeg = new InputTrainer(dataset, dataset.sensors().indexOf(Sensor.EEG), scope, plan, usesPrior);
            double[] alertsS =
                    ScoreReplay.times(ScoreReplay.alerts(sensors, cases, scores, cases.size()), AlertKind.N1);
            evidence = eeg.n1Evidence()
                    .withShams(
                            shamsS.length,
                            EventMetrics.of(alertsS, shamsS, plan.budget().earlyS(), 1)
                                    .detected());
            if (evidence.origin() == N1Evidence.Origin.BRAIN) {
                notes.add(eeg.n1().describe());
            }
            notes.addAll(evidence.describe());
        }
        Provenance provenance = new Provenance(
                        plan.event(),
                        outOfFoldFigures.files(),
                        plan.settings(),
                        outOfFoldFigures.all(sensors, cases, scores),
                        notes,
                        evidence,
                        usesPrior ? prior(kept, cases) : null)
                .withCurve(OperatingCurve.of(outOfFoldFigures, sensors, cases, scores, !usesPrior));
        return IntStream.range(0, folds.size())
                .mapToObj(fold -> new Model(
                        kept.stream().map(trained -> trained.byFold().get(fold)).toList(), cases, provenance))
                .toList();
    }

    /** Returns what the user must change before made-up events can be used, or an empty string. */
    private String obstacleToPrior() {
        if (plan.network().preset() != Preset.BRACE || plan.network().architecture() == Architecture.LDA) {
            return "use the default preset with a network other than lda, which can do with fewer";
        }
        return dataset.sources().stream()
                        .anyMatch(source ->
                                source.sensor() == Sensor.EEG && !new N1Topography(source.channels()).isKnown())
                ? "leave the EEG out with --use. To do with fewer, it needs six electrodes with 10-20 names, such as Cz"
                : "";
    }

    /** The EEG is the first input of a model that has one. */
    private static Provenance.Prior prior(List<TrainedInput> inputs, List<Thresholds> cases) {
        TrainedInput eeg = inputs.get(0);
        return eeg.source().sensor() != Sensor.EEG
                ? new Provenance.Prior(null, null)
                : new Provenance.Prior(
                        eeg.findableMicrovolts(cases.get(0).byInput()[0]),
                        inputs.size() == 1
                                ? null
                                : eeg.findableMicrovolts(
                                        cases.get(cases.size() - 1).afterPerturbation()));
    }

    /** Splits by person if there are several, so that the thresholds hold for a new person. */
    private List<Fold> folds() {
        if (usesPrior) {
            return Fold.equalTimes(dataset, scope, Fold.BLOCKS);
        }
        List<Fold> people = Fold.people(dataset, scope);
        boolean enough =
                people.stream().allMatch(person -> person.trainingSpans(scope).filter(onsetsS).length >= FEW_EVENTS);
        return enough && people.size() <= MAX_PEOPLE ? people : Fold.blocks(dataset, scope, Fold.BLOCKS);
    }
}
