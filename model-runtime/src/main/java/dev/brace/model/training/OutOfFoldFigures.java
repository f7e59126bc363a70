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

/** Computes the out-of-fold results that a model's provenance reports. */
record OutOfFoldFigures(Dataset dataset, TimeSpans scope, double[] onsetsS, FalseAlertBudget budget) {
    /** Returns the results with every input, and then with each input alone. */
    List<Provenance.AlertFigures> all(List<Sensor> sensors, List<Thresholds> cases, List<ScoreSeries> scores) {
        List<Provenance.AlertFigures> figures = new ArrayList<>(of(sensors, cases, scores, cases.size()));
        for (int i = 0; sensors.size() > 1 && i < sensors.size(); i++) {
            figures.addAll(of(sensors, cases, scores, 1 << i));
        }
        return figures;
    }

    /** Returns the results for each kind of alert, from the inputs whose bits are set in {@code present}. */
    List<Provenance.AlertFigures> of(
            List<Sensor> sensors, List<Thresholds> cases, List<ScoreSeries> scores, int present) {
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
                    double[] alertsS = ScoreReplay.times(alerts, kind);
                    List<ScoreSeries> raising = IntStream.range(0, sensors.size())
                            .filter(i -> (present >> i & 1) == 1 && AlertKind.of(sensors.get(i)) == kind)
                            .mapToObj(scores::get)
                            .toList();
                    EventMetrics metrics = EventMetrics.of(alertsS, onsetsS, budget.earlyS(kind), scope.seconds() / 60);
                    Double delayMs = metrics.detected() == 0 ? null : Math.rint(metrics.delayMs(0.5));
                    return new Provenance.AlertFigures(
                            kind,
                            used,
                            metrics.events(),
                            metrics.detected(),
                            metrics.falseAlerts(),
                            metrics.minutes(),
                            delayMs,
                            CoverageCounter.count(dataset, onsetsS, raising, alertsS, budget.earlyS(kind)));
                })
                .toList();
    }

    List<Provenance.File> files() {
        return dataset.parts().stream()
                .map(part -> new Provenance.File(
                        part.fileName(),
                        Math.rint(100 * part.spans().intersect(scope).seconds()) / 100,
                        part.spans().filter(onsetsS).length))
                .filter(file -> file.seconds() > 0)
                .toList();
    }
}
