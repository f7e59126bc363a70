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
final class InputSelector {
    /**
     * A body sensor that finds less than this share of the events is left out, because it would add only false alerts.
     */
    private static final double MIN_USEFUL_SHARE = 0.25;

    /** Jolts that cost this share of the events, or the like in delay, are worth training for. */
    private static final double MIN_JOLT_LOSS = 0.05;

    /** A budget that is larger by this much is taken to leave room for every jolt. */
    private static final double MAX_JOLTS_PER_MIN = 10;

    private final Dataset dataset;
    private final TimeSpans scope;
    private final TrainingPlan plan;
    private final boolean usesPrior;
    private final Consumer<String> notes;
    private final double[] onsetsS;

    InputSelector(Dataset dataset, TimeSpans scope, TrainingPlan plan, boolean usesPrior, Consumer<String> notes) {
        this.dataset = dataset;
        this.scope = scope;
        this.plan = plan;
        this.usesPrior = usesPrior;
        this.notes = notes;
        onsetsS = scope.filter(dataset.onsetsS());
    }

    List<TrainedInput> train(List<Fold> folds, Progress progress) {
        List<TrainedInput> all =
                trainInputs(IntStream.range(0, dataset.sources().size()).toArray(), folds, false, progress).stream()
                        .map(trained -> isHeldBackByJolts(trained) ? retrainedForJolts(trained, folds) : trained)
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
     * budget, its threshold ends up above them, where it finds few slips and finds those late.
     */
    private boolean isHeldBackByJolts(TrainedInput trained) {
        boolean ignoresJolts = trained.source().sensor() != Sensor.EEG
                && !usesPrior
                && plan.network().preset() == Preset.BRACE
                && plan.network().architecture() != Architecture.LDA;
        return ignoresJolts
                && loss(trained, bodyBudgetPerMin()) - loss(trained, bodyBudgetPerMin() + MAX_JOLTS_PER_MIN)
                        >= MIN_JOLT_LOSS;
    }

    /** Returns the first training's result unless the second is clearly better. */
    private TrainedInput retrainedForJolts(TrainedInput first, List<Fold> folds) {
        int[] input = {dataset.sources().indexOf(first.source())};
        TrainedInput second = trainInputs(input, folds, true, Progress.NONE).get(0);
        if (loss(first, bodyBudgetPerMin()) - loss(second, bodyBudgetPerMin()) < MIN_JOLT_LOSS / 2) {
            return first;
        }
        notes.accept(describe(first) + " has more jolts than the false-alert budget allows, so it was trained to tell"
                + " them from these events. That can delay its alerts. Secure the sensor and its cable if you can.");
        return second;
    }

    private double bodyBudgetPerMin() {
        return dataset.sensors().contains(Sensor.EEG)
                ? plan.budget().unconfirmedPerMin()
                : plan.budget().falsePerMin();
    }

    private double loss(TrainedInput trained, double budgetPerMin) {
        Provenance.AlertFigures figures = figuresAlone(trained, budgetPerMin);
        double delayS = Objects.requireNonNullElse(figures.medianDelayMs(), 0.0) / 1000;
        return 1 - figures.detected() / (double) onsetsS.length + ThresholdSelector.DELAY_COST * delayS;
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
        return new OutOfFoldFigures(dataset, scope, onsetsS, given)
                .of(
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
