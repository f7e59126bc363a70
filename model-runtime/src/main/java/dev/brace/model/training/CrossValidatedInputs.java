package dev.brace.model.training;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;
import dev.brace.model.training.fit.InputTrainer;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import dev.brace.model.training.threshold.FalseAlertBudget;
import dev.brace.model.training.threshold.ThresholdSelector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Trains an input for each of a dataset's sources, and chooses by their out-of-fold results which ones to keep. */
final class CrossValidatedInputs {
    /**
     * A body sensor that finds less than this share of the events is left out, because it would add only false alerts.
     */
    private static final double MIN_USEFUL_SHARE = 0.25;

    /** Jolts that cost this share of the events, or the like in delay, are worth training for. */
    private static final double MIN_JOLT_LOSS = 0.05;

    /** A budget that is larger by this much is taken to leave room for every jolt. */
    private static final double MAX_JOLTS_PER_MIN = 10;

    /** This share of the progress is kept for the second trainings, since it is not known at first if there are any. */
    private static final double JOLT_PROGRESS = 0.1;

    private final OutOfFoldFigures figures;
    private final Dataset dataset;
    private final TimeSpans scope;
    private final TrainingPlan plan;
    private final boolean usesPrior;
    private final Consumer<String> notes;
    private final double[] onsetsS;

    CrossValidatedInputs(OutOfFoldFigures figures, TrainingPlan plan, boolean usesPrior, Consumer<String> notes) {
        this.figures = figures;
        this.plan = plan;
        this.usesPrior = usesPrior;
        this.notes = notes;
        dataset = figures.dataset();
        scope = figures.scope();
        onsetsS = figures.onsetsS();
    }

    List<TrainedInput> train(List<Fold> folds, Progress progress) {
        int[] inputs = IntStream.range(0, dataset.sources().size()).toArray();
        List<TrainedInput> all = trainInputs(inputs, folds, false, progress.part(1 - JOLT_PROGRESS)).stream()
                .map(trained -> retrainedIfJoltsCost(trained, folds, progress.part(JOLT_PROGRESS / inputs.length)))
                .toList();
        return plan.sensors().isEmpty() ? withoutUselessSensors(all) : all;
    }

    List<Thresholds> thresholds(List<TrainedInput> inputs, FalseAlertBudget budget) {
        return new ThresholdSelector(
                        inputs.stream()
                                .map(trained -> trained.source().sensor())
                                .toList(),
                        inputs.stream().map(TrainedInput::forThresholds).toList(),
                        DoubleStream.concat(
                                        Arrays.stream(onsetsS), inputs.get(0).plantedS())
                                .toArray(),
                        scope.filter(dataset.shamsS()),
                        scope,
                        budget)
                .cases();
    }

    /** Runs the fits in parallel. Each has its own random numbers, so their order does not matter. */
    private List<TrainedInput> trainInputs(int[] inputs, List<Fold> folds, boolean learnsJolts, Progress progress) {
        List<Supplier<InputTrainer.Result>> fits = new ArrayList<>();
        for (int input : inputs) {
            for (Fold fold : folds) {
                InputTrainer trainer = new InputTrainer(dataset, input, fold.trainingSpans(scope), plan, usesPrior);
                fits.add(() ->
                        trainer.train(plan.seed(), learnsJolts, progress.part(1.0 / (inputs.length * folds.size()))));
            }
        }
        List<InputTrainer.Result> done = ParallelJobs.run(fits);
        return IntStream.range(0, inputs.length)
                .mapToObj(i -> TrainedInput.of(
                        done.subList(i * folds.size(), (i + 1) * folds.size()), folds, dataset, plan.budget()))
                .toList();
    }

    /**
     * A network is at first not trained to reject jolts, which would make it later. If they come too often for the
     * budget, its threshold ends up above them, where it finds few slips and finds those late. It is then trained
     * again, and the second network is kept if it is clearly better.
     */
    private TrainedInput retrainedIfJoltsCost(TrainedInput first, List<Fold> folds, Progress progress) {
        Sensor sensor = first.source().sensor();
        double budgetPerMin = plan.budget().perMin(sensor, dataset.sensors());
        double firstLoss = canLearnJolts(sensor) ? loss(first, budgetPerMin) : 0;
        if (firstLoss < MIN_JOLT_LOSS || firstLoss - loss(first, budgetPerMin + MAX_JOLTS_PER_MIN) < MIN_JOLT_LOSS) {
            progress.advance(1);
            return first;
        }
        int[] input = {dataset.sources().indexOf(first.source())};
        TrainedInput second = trainInputs(input, folds, true, progress).get(0);
        if (firstLoss - loss(second, budgetPerMin) < MIN_JOLT_LOSS / 2) {
            return first;
        }
        notes.accept(describe(first) + " has more jolts than the false-alert budget allows, so it was trained to tell"
                + " them from these events. That can delay its alerts. Secure the sensor and its cable if you can.");
        return second;
    }

    private boolean canLearnJolts(Sensor sensor) {
        return sensor != Sensor.EEG
                && !usesPrior
                && plan.network().preset() == Preset.BRACE
                && plan.network().architecture() != Architecture.LDA;
    }

    private double loss(TrainedInput trained, double budgetPerMin) {
        Provenance.AlertFigures alone = figuresAlone(trained, budgetPerMin);
        double delayS = Objects.requireNonNullElse(alone.medianDelayMs(), 0.0) / 1000;
        return 1 - alone.detected() / (double) onsetsS.length + ThresholdSelector.DELAY_COST * delayS;
    }

    private List<TrainedInput> withoutUselessSensors(List<TrainedInput> all) {
        List<TrainedInput> useless = all.stream()
                .filter(trained -> trained.source().sensor() != Sensor.EEG
                        && figuresAlone(trained, plan.budget().unconfirmedPerMin())
                                        .detected()
                                < MIN_USEFUL_SHARE * onsetsS.length)
                .toList();
        if (useless.size() == all.size()) {
            return all;
        }
        useless.forEach(trained ->
                notes.accept(describe(trained) + " does not tell these events from walking, and was left out."));
        return all.stream().filter(trained -> !useless.contains(trained)).toList();
    }

    /** Returns a body sensor's out-of-fold results if it had this budget to itself. */
    private Provenance.AlertFigures figuresAlone(TrainedInput trained, double budgetPerMin) {
        FalseAlertBudget given = plan.budget();
        FalseAlertBudget own =
                new FalseAlertBudget(Math.min(60, budgetPerMin), given.unconfirmedPerMin(), given.earlyS());
        return figures.of(
                        List.of(trained.source().sensor()),
                        thresholds(List.of(trained), own),
                        List.of(trained.outOfFold()),
                        1)
                .get(0);
    }

    private static String describe(TrainedInput trained) {
        return "The " + trained.source().sensor().id() + " stream '" + trained.source().stream() + "'";
    }
}
