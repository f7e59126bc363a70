package dev.brace.model.evaluation;

import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.Source;
import dev.brace.model.corpus.Corpus;
import dev.brace.model.corpus.Fold;
import dev.brace.model.training.Budget;
import dev.brace.model.training.Calibration;
import dev.brace.model.training.Intake;
import dev.brace.model.training.Progress;
import dev.brace.model.training.TrainingPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How a detector did on held-out folds: each kind of alert, and each input's network. */
public record Evaluation(String architecture, List<Tier> tiers, List<Behaviour> inputs) {
    /** One finished model on every fold. */
    public static Evaluation of(Model model, Corpus corpus, List<Fold> folds, Budget budget) {
        return of(Collections.nCopies(folds.size(), model), corpus, folds, budget);
    }

    /** Nested cross-validation: each fold meets a model whose thresholds, too, were set without it. */
    public static Evaluation nested(Intake intake, List<Fold> folds, TrainingPlan plan, Progress progress) {
        Corpus corpus = intake.corpus();
        List<Model> models = folds.stream()
                .map(fold ->
                        Calibration.train(intake, fold.rest(corpus.all()), plan, progress.part(1.0 / folds.size())))
                .toList();
        return of(models, corpus, folds, plan.budget());
    }

    /** Plain cross-validation, a fifth of the work: the networks have not seen their fold, but the thresholds have. */
    public static Evaluation plain(Intake intake, List<Fold> folds, TrainingPlan plan, Progress progress) {
        return of(Calibration.crossValidate(intake, folds, plan, progress), intake.corpus(), folds, plan.budget());
    }

    public Optional<Tier> tier(AlertKind kind) {
        return tiers.stream().filter(tier -> tier.kind() == kind).findFirst();
    }

    private static Evaluation of(List<Model> models, Corpus corpus, List<Fold> folds, Budget budget) {
        List<Trial> trials = IntStream.range(0, folds.size())
                .mapToObj(i -> Trial.of(corpus, folds.get(i), models.get(i)))
                .toList();
        List<Behaviour> inputs = new ArrayList<>();
        for (Source source : corpus.present().sources()) {
            List<Trial> reading =
                    trials.stream().filter(trial -> trial.inputOf(source) >= 0).toList();
            if (!reading.isEmpty()) {
                inputs.add(Behaviour.of(corpus, source, reading, budget.earlyS(AlertKind.of(source.sensor()))));
            }
        }
        List<Tier> tiers = inputs.stream()
                .map(input -> AlertKind.of(input.source().sensor()))
                .distinct()
                .sorted()
                .map(kind -> Tier.of(kind, trials, corpus.onsetsS(), budget.earlyS(kind)))
                .toList();
        return new Evaluation(models.get(0).provenance().settings().getOrDefault("arch", "?"), tiers, inputs);
    }
}
