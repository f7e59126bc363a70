package dev.brace.model.training;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.metrics.Alert;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreReplay;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.threshold.FalseAlertBudget;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Grades held-out scores within a calibration's time, as its provenance reports them. */
record OutOfFoldFigures(TimeSpans scope, double[] onsetsS, FalseAlertBudget budget) {
    /** With every input, and then with each alone. */
    List<Provenance.Figures> all(List<Sensor> sensors, List<Thresholds> cases, List<ScoreSeries> scores) {
        List<Provenance.Figures> figures = new ArrayList<>(of(sensors, cases, scores, cases.size()));
        for (int i = 0; sensors.size() > 1 && i < sensors.size(); i++) {
            figures.addAll(of(sensors, cases, scores, 1 << i));
        }
        return figures;
    }

    /** One for each kind of alert, when input i is present if bit i is set. */
    List<Provenance.Figures> of(List<Sensor> sensors, List<Thresholds> cases, List<ScoreSeries> scores, int present) {
        List<Alert> alerts = ScoreReplay.alerts(sensors, cases, scores, present);
        List<Sensor> used = IntStream.range(0, sensors.size())
                .filter(i -> (present >> i & 1) == 1)
                .mapToObj(sensors::get)
                .toList();
        return used.stream()
                .map(AlertKind::of)
                .distinct()
                .sorted()
                .map(kind -> {
                    EventMetrics grade =
                            EventMetrics.of(ScoreReplay.times(alerts, kind), onsetsS, budget.earlyS(kind), scope.seconds() / 60);
                    Double delayMs = grade.detected() == 0 ? null : Math.rint(grade.delayMs(0.5));
                    return new Provenance.Figures(
                            kind,
                            used,
                            grade.events(),
                            grade.detected(),
                            grade.falseAlerts(),
                            grade.minutes(),
                            delayMs);
                })
                .toList();
    }

    List<Provenance.File> files(Dataset corpus) {
        return corpus.parts().stream()
                .map(part -> new Provenance.File(
                        part.fileName(),
                        Math.rint(100 * part.spans().within(scope).seconds()) / 100,
                        part.spans().keep(onsetsS).length))
                .filter(file -> file.seconds() > 0)
                .toList();
    }
}
