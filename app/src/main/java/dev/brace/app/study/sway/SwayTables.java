package dev.brace.app.study.sway;

import dev.brace.app.report.Statistic;
import dev.brace.app.report.Table;
import dev.brace.dsp.sway.SwayMeasures;
import dev.brace.dsp.sway.TimeSeries;
import dev.brace.model.detector.rule.SwayMeasure;
import dev.brace.model.study.sway.SwayCrossValidation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Builds the sway study's tables, for the terminal, the HTML page and the CSV files. */
record SwayTables(SwayStudy study) {

    static final List<Statistic<SwayAnalysis>> STATISTICS = List.of(
            new Statistic<>("loaded_s", "s", 0, SwayAnalysis::loadedDurationS),
            new Statistic<>(
                    "cop_mean_cm",
                    "COP cm",
                    2,
                    analysis -> analysis.sway().copCm().mean()),
            new Statistic<>(
                    "cop_sd_cm", "SD cm", 2, analysis -> analysis.sway().copCm().sd()),
            new Statistic<>(
                    "speed_mean_cm_s",
                    "speed cm/s",
                    2,
                    analysis -> analysis.measure(SwayMeasure.VELOCITY)
                            .map(Math::abs)
                            .mean()),
            new Statistic<>(
                    "time_to_boundary_median_s",
                    "TTB s",
                    1,
                    analysis -> analysis.measure(SwayMeasure.TIME_TO_BOUNDARY).median()),
            new Statistic<>(
                    "shear_sd_n",
                    "shear N",
                    2,
                    analysis -> analysis.measure(SwayMeasure.SHEAR).sd()),
            new Statistic<>(
                    "head_sd_m_s2",
                    "head m/s²",
                    3,
                    analysis -> analysis.measure(SwayMeasure.HEAD).sd()),
            new Statistic<>("correction_cm_s", "fast cm/s", 1, SwayAnalysis::correctionCmS),
            new Statistic<>(
                    "corrections",
                    "corrections",
                    0,
                    analysis -> analysis.corrections().size()),
            new Statistic<>("alerts_per_min", "alerts/min", 1, SwayAnalysis::alertsPerMin));

    private static final List<String> METRIC_NAMES =
            List.of("accuracy", "sensitivity", "specificity", "auc", "chance_auc");

    List<Table> summary() {
        return Stream.of(recordings(Statistic::heading, 0), eeg(), predictors(), shap())
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    Map<String, Table> csvTables() {
        Map<String, Table> files = new LinkedHashMap<>(Map.of(
                "recordings",
                recordings(Statistic::id, 3),
                "corrections",
                corrections(),
                "epochs",
                epochs(),
                "predictors",
                predictors(),
                "people",
                people(),
                "shap",
                shap()));
        for (int i = 0; i < study.analyses.size(); i++) {
            files.put("sway-" + (i + 1), samples(study.analyses.get(i)));
        }
        files.values().removeIf(table -> table.rows().isEmpty());
        return files;
    }

    Table recordings(Function<Statistic<SwayAnalysis>, String> name, int moreDecimals) {
        Table table = Table.of(List.of("file"), STATISTICS.stream().map(name));
        study.analyses.forEach(analysis -> table.add(
                List.of(analysis.file()),
                STATISTICS.stream()
                        .map(statistic -> Table.formatNumber(
                                statistic.of().applyAsDouble(analysis), statistic.decimals() + moreDecimals))));
        return table;
    }

    Table eeg() {
        Table table = Table.of(2, "file", "person", "map match", "N1s", "controls", "N1 µV", "before turn ms");
        study.responses.forEach(responses -> table.add(
                responses.analysis().file(),
                responses.analysis().person(),
                Table.formatNumber(responses.component().match(), 2),
                Long.toString(responses.epochCount(true)),
                Long.toString(responses.epochCount(false)),
                Table.formatNumber(responses.meanN1Uv(), 1),
                Table.formatNumber(responses.meanN1LeadMs(), 0)));
        return table;
    }

    Table predictors() {
        Table table = Table.of(List.of("predictors"), METRIC_NAMES.stream());
        study.classification
                .metricsByPredictors()
                .forEach((name, metrics) -> table.add(List.of(name), metricValues(metrics), 3));
        study.classification
                .amongCorrections()
                .ifPresent(metrics -> table.add(List.of("all, among corrections"), metricValues(metrics), 3));
        return table;
    }

    Table people() {
        Table table = Table.of(List.of("comparison", "person"), METRIC_NAMES.stream());
        study.classification
                .comparisonsOnAllMeasures()
                .forEach((name, metrics) -> metrics.people()
                        .forEach(person ->
                                table.add(List.of(name, person), metricValues(metrics.forPerson(person)), 3)));
        return table;
    }

    private Table shap() {
        Table table = Table.of(2, "comparison", "predictor", "mean_abs_shap");
        study.classification
                .comparisonsOnAllMeasures()
                .forEach((name, metrics) -> metrics.ranking()
                        .forEach(measure ->
                                table.add(name, measure.id(), Table.formatNumber(metrics.shap(measure), 3))));
        return table;
    }

    private Table corrections() {
        Table table = Table.of(1, "file", "peak_s", "peak_cm_s", "turn_s");
        study.analyses.forEach(analysis -> analysis.corrections()
                .forEach(c ->
                        table.add(List.of(analysis.file()), DoubleStream.of(c.peakS(), c.peakCmS(), c.turnS()), 4)));
        return table;
    }

    private Table epochs() {
        Table table = Table.of(
                List.of("file", "person", "class"),
                Stream.concat(
                        Stream.of("time_s"), Stream.of(SwayMeasure.values()).map(SwayMeasure::id)));
        study.responses.forEach(responses -> responses
                .epochs()
                .forEach(epoch -> table.add(
                        List.of(responses.analysis().file(), epoch.person(), epoch.n1() ? "n1" : "control"),
                        DoubleStream.concat(DoubleStream.of(epoch.timeS()), Arrays.stream(epoch.values())),
                        4)));
        return table;
    }

    /** Lists every sample. Each row is formatted only when it is written, because there may be millions. */
    private static Table samples(SwayAnalysis analysis) {
        SwayMeasures sway = analysis.sway();
        double[] timesS = sway.copCm().timesS();
        List<TimeSeries> columns = List.of(
                sway.copXCm(),
                sway.copYCm(),
                sway.velocityCmS(),
                analysis.measure(SwayMeasure.TIME_TO_BOUNDARY),
                sway.shearN());
        TimeSeries head = analysis.measure(SwayMeasure.HEAD);
        return Table.lazy(
                List.of(
                        "time_s",
                        "cop_x_cm",
                        "cop_y_cm",
                        "velocity_cm_s",
                        "time_to_boundary_s",
                        "shear_n",
                        "head_m_s2"),
                0,
                timesS.length,
                i -> {
                    DoubleStream.Builder row = DoubleStream.builder().add(timesS[i]);
                    columns.forEach(column -> row.add(column.values()[i]));
                    return row.add(head.at(timesS[i]))
                            .build()
                            .mapToObj(value -> Table.formatNumber(value, 5))
                            .toList();
                });
    }

    private static DoubleStream metricValues(SwayCrossValidation metrics) {
        return DoubleStream.of(
                metrics.accuracy(), metrics.sensitivity(), metrics.specificity(), metrics.auc(), metrics.chanceAuc());
    }
}
