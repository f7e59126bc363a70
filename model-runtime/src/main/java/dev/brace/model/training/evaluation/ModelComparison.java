package dev.brace.model.training.evaluation;

import dev.brace.dsp.signal.Recording;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.Provenance;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares an old model with training again, on the recordings that the old model never saw. The new model has seen
 * them all, so each half of them is scored by a model that was trained on everything else.
 *
 * @param files the names of the held-out recordings
 * @param events the number of events in them
 * @param alerts empty if there are too few events to compare on
 */
public record ModelComparison(List<String> files, int events, List<OldAndNew> alerts) {
    /** The number of further models that a comparison trains. */
    public static final int FOLDS = 2;

    public record OldAndNew(AlertKind kind, EventMetrics old, EventMetrics retrained) {}

    /** The loader holds all the recordings. A file counts as seen if the old model was trained on one of its name. */
    public static ModelComparison of(
            Model old, List<Recording> recordings, DatasetLoader loaded, TrainingPlan plan, Progress progress) {
        Dataset dataset = loaded.dataset();
        Set<String> seen =
                old.provenance().files().stream().map(Provenance.File::name).collect(Collectors.toSet());
        Predicate<Dataset.FileSpan> isUnseen = part -> !seen.contains(part.fileName());
        TimeSpans unseen = spansOf(dataset, isUnseen);
        List<String> files = dataset.parts().stream()
                .filter(isUnseen)
                .map(Dataset.FileSpan::fileName)
                .toList();
        int events = unseen.filter(dataset.onsetsS()).length;
        if (events < FOLDS) {
            progress.advance(1);
            return new ModelComparison(files, 0, List.of());
        }
        List<FoldResult> retrained = Fold.blocks(dataset, unseen, FOLDS).stream()
                .map(fold -> FoldResult.of(
                        dataset,
                        fold,
                        ModelTrainer.train(
                                loaded, fold.trainingSpans(dataset.all()), plan, progress.part(1.0 / FOLDS))))
                .toList();
        // The old model may read other channels, so it has a dataset and a clock of its own.
        Dataset forOld = DatasetLoader.of(recordings, old, plan).dataset();
        List<FoldResult> before = List.of(FoldResult.of(forOld, new Fold("unseen", spansOf(forOld, isUnseen)), old));
        return new ModelComparison(
                files,
                events,
                Stream.concat(before.stream(), retrained.stream())
                        .flatMap(result -> result.model().sensors().stream())
                        .map(AlertKind::of)
                        .distinct()
                        .sorted()
                        .map(kind -> new OldAndNew(
                                kind, metrics(kind, before, forOld, plan), metrics(kind, retrained, dataset, plan)))
                        .toList());
    }

    private static TimeSpans spansOf(Dataset dataset, Predicate<Dataset.FileSpan> chosen) {
        return dataset.parts().stream()
                .filter(chosen)
                .map(Dataset.FileSpan::spans)
                .reduce(TimeSpans.NONE, TimeSpans::plus);
    }

    private static EventMetrics metrics(AlertKind kind, List<FoldResult> results, Dataset dataset, TrainingPlan plan) {
        TimeSpans spans = results.stream().map(result -> result.fold().spans()).reduce(TimeSpans.NONE, TimeSpans::plus);
        double[] alertsS = results.stream()
                .flatMapToDouble(result -> Arrays.stream(result.alerts(kind, 0)))
                .sorted()
                .toArray();
        return EventMetrics.of(
                alertsS, spans.filter(dataset.onsetsS()), plan.budget().earlyS(kind), spans.seconds() / 60);
    }
}
