package dev.brace.model.training.evaluation;

import dev.brace.model.AlertKind;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Thresholds;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;
import dev.brace.model.training.metrics.ScoreReplay;
import dev.brace.model.training.metrics.ScoreSeries;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One model's scores on one fold, with one series for each of its inputs. */
record FoldResult(Fold fold, Model model, List<ScoreSeries> scores) {
    static FoldResult of(Dataset dataset, Fold fold, Model model) {
        return new FoldResult(
                fold,
                model,
                model.inputs().stream()
                        .map(input -> dataset.seriesOf(input.source()).scores(input, fold.spans()))
                        .toList());
    }

    /** Returns the times of the alerts of one kind, with that kind's thresholds raised by {@code shift}. */
    double[] alerts(AlertKind kind, float shift) {
        float[] shifts = new float[scores.size()];
        for (int i = 0; i < shifts.length; i++) {
            shifts[i] = AlertKind.of(model.sensors().get(i)) == kind ? shift : 0;
        }
        List<Thresholds> cases = Thresholds.shifted(model.cases(), model.sensors(), shifts);
        return ScoreReplay.times(ScoreReplay.alerts(model.sensors(), cases, scores, cases.size()), kind);
    }

    Stream<ScoreSeries> scoresOf(AlertKind kind) {
        return IntStream.range(0, scores.size())
                .filter(i -> AlertKind.of(model.sensors().get(i)) == kind)
                .mapToObj(scores::get);
    }

    /** Returns the index of the input that reads a source, or -1. */
    int inputOf(ChannelSelection source) {
        return model.inputs().stream().map(Input::source).toList().indexOf(source);
    }

    /** Returns the thresholds for the inputs that this fold has. */
    Thresholds thresholds() {
        int present = IntStream.range(0, scores.size())
                .map(i -> scores.get(i).values().length > 0 ? 1 << i : 0)
                .sum();
        return model.thresholds(present == 0 ? model.cases().size() : present);
    }
}
