package dev.brace.model.evaluation;

import dev.brace.model.AlertKind;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Source;
import dev.brace.model.Thresholds;
import dev.brace.model.corpus.Corpus;
import dev.brace.model.corpus.Fold;
import dev.brace.model.grading.Replay;
import dev.brace.model.grading.Scores;
import java.util.List;
import java.util.stream.IntStream;

/** One model on one fold: its scores there, one list for each of its inputs. */
record Trial(Fold fold, Model model, List<Scores> scores) {
    static Trial of(Corpus corpus, Fold fold, Model model) {
        return new Trial(
                fold,
                model,
                model.inputs().stream()
                        .map(input -> corpus.trace(input.source()).scores(input, fold.spans()))
                        .toList());
    }

    /** The alerts of one kind, with that kind's thresholds raised by {@code shift}. */
    double[] alerts(AlertKind kind, float shift) {
        List<Thresholds> cases = model.cases().stream()
                .map(thresholds -> shifted(thresholds, kind, shift))
                .toList();
        return Replay.times(Replay.alerts(model.sensors(), cases, scores, cases.size()), kind);
    }

    /** Which of the model's inputs reads a source, or -1. */
    int inputOf(Source source) {
        return model.inputs().stream().map(Input::source).toList().indexOf(source);
    }

    /** The thresholds for the inputs that this fold has. */
    Thresholds thresholds() {
        int present = IntStream.range(0, scores.size())
                .map(i -> scores.get(i).values().length > 0 ? 1 << i : 0)
                .sum();
        return model.thresholds(present == 0 ? model.cases().size() : present);
    }

    private Thresholds shifted(Thresholds thresholds, AlertKind kind, float shift) {
        float[] byInput = thresholds.byInput().clone();
        for (int i = 0; i < byInput.length; i++) {
            byInput[i] += AlertKind.of(model.sensors().get(i)) == kind ? shift : 0;
        }
        return new Thresholds(byInput, thresholds.afterPerturbation() + (kind == AlertKind.N1 ? shift : 0));
    }
}
