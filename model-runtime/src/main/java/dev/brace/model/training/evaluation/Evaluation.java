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

/** How a detector did on held-out folds: each kind of alert, and each input's network. */
public record Evaluation(String architecture, List<AlertEvaluation> tiers, List<InputEvaluation> inputs) {
    /** One finished model on every fold. */
    public static Evaluation of(Model model, Dataset corpus, List<Fold> folds, FalseAlertBudget budget) {
        return of(Collections.nCopies(folds.size(), model), corpus, folds, budget);
    }

    /** Nested cross-validation: each fold meets a model whose thresholds, too, were set without it. */
    public static Evaluation nested(DatasetLoader intake, List<Fold> folds, TrainingPlan plan, Progress progress) {
        Dataset corpus = intake.corpus();
        List<Model> models = folds.stream()
                .map(fold ->
                        ModelTrainer.train(intake, fold.rest(corpus.all()), plan, progress.part(1.0 / folds.size())))
                .toList();
        return of(models, corpus, folds, plan.budget());
    }

    /** Plain cross-validation, a fifth of the work: the networks have not seen their fold, but the thresholds have. */
    public static Evaluation plain(DatasetLoader intake, List<Fold> folds, TrainingPlan plan, Progress progress) {
        return of(ModelTrainer.crossValidate(intake, folds, plan, progress), intake.corpus(), folds, plan.budget());
    }

    public Optional<AlertEvaluation> tier(AlertKind kind) {
        return tiers.stream().filter(tier -> tier.kind() == kind).findFirst();
    }

    private static Evaluation of(List<Model> models, Dataset corpus, List<Fold> folds, FalseAlertBudget budget) {
        List<FoldResult> trials = IntStream.range(0, folds.size())
                .mapToObj(i -> FoldResult.of(corpus, folds.get(i), models.get(i)))
                .toList();
        List<InputEvaluation> inputs = new ArrayList<>();
        for (ChannelSelection source : corpus.present().sources()) {
            List<FoldResult> reading =
                    trials.stream().filter(trial -> trial.inputOf(source) >= 0).toList();
            if (!reading.isEmpty()) {
                inputs.add(InputEvaluation.of(corpus, source, reading, budget.earlyS(AlertKind.of(source.sensor()))));
            }
        }
        List<AlertEvaluation> tiers = inputs.stream()
                .map(input -> AlertKind.of(input.source().sensor()))
                .distinct()
                .sorted()
                .map(kind -> AlertEvaluation.of(kind, trials, corpus.onsetsS(), budget.earlyS(kind)))
                .toList();
        return new Evaluation(models.get(0).provenance().settings().getOrDefault("arch", "?"), tiers, inputs);
    }
}
