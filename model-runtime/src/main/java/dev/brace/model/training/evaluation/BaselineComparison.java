package dev.brace.model.training.evaluation;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.Provenance;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A detector beside the linear baseline, on the same folds.
 *
 * @param baseline empty when the detector is the baseline, or the recordings are too short to train one on
 * @param notes how the figures came about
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
    public static BaselineComparison of(Model model, DatasetLoader intake, FoldSplit split, TrainingPlan plan, Progress progress) {
        Dataset corpus = intake.corpus();
        List<String> notes = new ArrayList<>(intake.notes());
        Set<String> learnt =
                model.provenance().files().stream().map(Provenance.File::name).collect(Collectors.toSet());
        if (corpus.parts().stream().anyMatch(part -> learnt.contains(part.fileName()))) {
            notes.add(
                    "The model was trained on a file of the same name. If it is the same file, these figures are too good.");
        }
        model.inputs().stream()
                .filter(input -> corpus.trace(input.source()).steps() == 0)
                .forEach(input -> notes.add("There is no " + input.sensor().id() + " stream like '" + input.stream()
                        + "'; the other sensors decided alone."));
        return beside(
                Evaluation.of(model, corpus, split.folds(corpus), plan.budget()), intake, split, plan, notes, progress);
    }

    /** Scores a way of training, by nested cross-validation. */
    public static BaselineComparison crossValidated(DatasetLoader intake, FoldSplit split, TrainingPlan plan, Progress progress) {
        List<String> notes = new ArrayList<>(intake.notes());
        notes.add("Each " + split.id() + " was scored by networks and thresholds made without it.");
        Evaluation detector =
                Evaluation.nested(intake, split.folds(intake.corpus()), plan, progress.part(1 - BASELINE_SHARE));
        return beside(detector, intake, split, plan, notes, progress.part(BASELINE_SHARE));
    }

    private static BaselineComparison beside(
            Evaluation detector, DatasetLoader intake, FoldSplit split, TrainingPlan plan, List<String> notes, Progress progress) {
        Dataset corpus = intake.corpus().present();
        if (detector.tier(AlertKind.PERTURBATION).isPresent() && plan.budget().earlyS() > 0) {
            notes.add("A perturbation alert up to " + plan.budget().earlyS() + " s before its marker is a hit.");
        }
        Optional<Evaluation> baseline = Optional.empty();
        if (detector.architecture().equals(Architecture.LDA.id())) {
            progress.advance(1);
        } else {
            try {
                TrainingPlan linear = plan.with(NetworkSettings.DEFAULT.with(Architecture.LDA));
                baseline = Optional.of(
                        Evaluation.nested(new DatasetLoader(corpus, List.of()), split.folds(corpus), linear, progress));
                notes.add("The baseline is shrinkage LDA, trained on the rest of these recordings for each "
                        + split.id() + ".");
            } catch (BadInputException e) {
                notes.add("There is no baseline: " + e.getMessage());
            }
        }
        return new BaselineComparison(
                corpus.parts().stream().map(Dataset.Part::fileName).toList(),
                plan.event(),
                split,
                detector,
                baseline,
                notes);
    }

    /** The detector, then the baseline if there is one. */
    public List<Evaluation> both() {
        return Stream.concat(Stream.of(detector), baseline.stream()).toList();
    }
}
