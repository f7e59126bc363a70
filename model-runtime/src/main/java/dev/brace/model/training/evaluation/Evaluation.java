package dev.brace.model.training.evaluation;

import dev.brace.model.AlertKind;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Model;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A detector's results on held-out folds, for each kind of alert and for each input's network. */
public record Evaluation(String architecture, List<AlertEvaluation> alerts, List<InputEvaluation> inputs) {
    /** Evaluates one finished model on every fold. */
    public static Evaluation of(Model model, Dataset dataset, List<Fold> folds, FalseAlertBudget budget) {
        return of(Collections.nCopies(folds.size(), model), dataset, folds, budget);
    }

    /**
     * Runs nested cross-validation, in which each fold is scored by a model whose thresholds were also set without it.
     */
    public static Evaluation nested(DatasetLoader loaded, List<Fold> folds, TrainingPlan plan, Progress progress) {
        Dataset dataset = loaded.dataset();
        List<Model> models = folds.stream()
                .map(fold -> ModelTrainer.train(
                        loaded, fold.trainingSpans(dataset.all()), plan, progress.part(1.0 / folds.size())))
                .toList();
        return of(models, dataset, folds, plan.budget());
    }

    /**
     * Runs plain cross-validation, which is a fifth of the work. The networks have not seen their fold, but the
     * thresholds have.
     */
    public static Evaluation plain(DatasetLoader loaded, List<Fold> folds, TrainingPlan plan, Progress progress) {
        return of(ModelTrainer.crossValidate(loaded, folds, plan, progress), loaded.dataset(), folds, plan.budget());
    }

    public Optional<AlertEvaluation> alertsOf(AlertKind kind) {
        return alerts.stream().filter(evaluation -> evaluation.kind() == kind).findFirst();
    }

    private static Evaluation of(List<Model> models, Dataset dataset, List<Fold> folds, FalseAlertBudget budget) {
        List<FoldResult> results = IntStream.range(0, folds.size())
                .mapToObj(i -> FoldResult.of(dataset, folds.get(i), models.get(i)))
                .toList();
        List<InputEvaluation> inputs = new ArrayList<>();
        for (ChannelSelection source : dataset.withoutAbsentSources().sources()) {
            List<FoldResult> reading = results.stream()
                    .filter(result -> result.inputOf(source) >= 0)
                    .toList();
            if (!reading.isEmpty()) {
                inputs.add(InputEvaluation.of(dataset, source, reading, budget.earlyS(AlertKind.of(source.sensor()))));
            }
        }
        List<AlertEvaluation> alerts = inputs.stream()
                .map(input -> AlertKind.of(input.source().sensor()))
                .distinct()
                .sorted()
                .map(kind -> AlertEvaluation.of(kind, results, dataset, budget.earlyS(kind)))
                .toList();
        return new Evaluation(models.get(0).provenance().settings().getOrDefault("arch", "?"), alerts, inputs);
    }
}
