package dev.brace.model.training.evaluation;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.Provenance;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares a detector with the linear baseline on the same folds.
 *
 * @param baseline empty when the detector is the baseline, or the recordings are too short to train one on
 * @param notes how the figures were obtained
 */
public record BaselineComparison(
        List<String> files,
        String event,
        FoldSplit split,
        Evaluation detector,
        Optional<Evaluation> baseline,
        List<String> notes) {
    private static final double BASELINE_SHARE = 0.2;

    /** Scores a finished model. */
    public static BaselineComparison of(
            Model model, DatasetLoader loaded, FoldSplit split, TrainingPlan plan, Progress progress) {
        Dataset dataset = loaded.dataset();
        List<String> notes = new ArrayList<>(loaded.notes());
        Set<String> trainedOn =
                model.provenance().files().stream().map(Provenance.File::name).collect(Collectors.toSet());
        if (dataset.parts().stream().anyMatch(part -> trainedOn.contains(part.fileName()))) {
            notes.add(
                    "The model was trained on a file of the same name. If it is the same file, these figures are too good.");
        }
        model.inputs().stream()
                .filter(input -> dataset.seriesOf(input.source()).steps() == 0)
                .forEach(input -> notes.add("There is no " + input.sensor().id() + " stream like '" + input.stream()
                        + "'; the other sensors decided alone."));
        return withBaseline(
                Evaluation.of(model, dataset, split.folds(dataset), plan.budget()),
                loaded,
                split,
                plan,
                notes,
                progress);
    }

    /** Scores a way of training, by nested cross-validation. */
    public static BaselineComparison crossValidated(
            DatasetLoader loaded, FoldSplit split, TrainingPlan plan, Progress progress) {
        List<String> notes = new ArrayList<>(loaded.notes());
        notes.add("Each " + split.id() + " was scored by networks and thresholds made without it.");
        Evaluation detector =
                Evaluation.nested(loaded, split.folds(loaded.dataset()), plan, progress.part(1 - BASELINE_SHARE));
        return withBaseline(detector, loaded, split, plan, notes, progress.part(BASELINE_SHARE));
    }

    private static BaselineComparison withBaseline(
            Evaluation detector,
            DatasetLoader loaded,
            FoldSplit split,
            TrainingPlan plan,
            List<String> notes,
            Progress progress) {
        Dataset dataset = loaded.dataset().withoutAbsentSources();
        if (detector.alertsOf(AlertKind.PERTURBATION).isPresent()
                && plan.budget().earlyS() > 0) {
            notes.add("A perturbation alert up to " + plan.budget().earlyS() + " s before its marker is a hit.");
        }
        detector.alerts().stream()
                .map(alerts -> alerts.coverage().describeMisses(alerts.kind()))
                .filter(note -> !note.isEmpty())
                .forEach(notes::add);
        Optional<Evaluation> baseline = Optional.empty();
        if (detector.architecture().equals(Architecture.LDA.id())) {
            progress.advance(1);
        } else {
            try {
                TrainingPlan linear = plan.with(plan.network().with(Architecture.LDA));
                baseline = Optional.of(Evaluation.nested(
                        new DatasetLoader(dataset, List.of()), split.folds(dataset), linear, progress));
                notes.add("The baseline is shrinkage LDA, trained on the rest of these recordings for each "
                        + split.id() + ".");
            } catch (BadInputException e) {
                notes.add("There is no baseline: " + e.getMessage());
            }
        }
        return new BaselineComparison(
                dataset.parts().stream().map(Dataset.FileSpan::fileName).toList(),
                plan.event(),
                split,
                detector,
                baseline,
                notes);
    }

    /** Returns the detector's evaluation, then the baseline's if there is one. */
    public List<Evaluation> both() {
        return Stream.concat(Stream.of(detector), baseline.stream()).toList();
    }
}
