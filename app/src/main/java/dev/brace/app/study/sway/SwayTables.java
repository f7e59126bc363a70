package dev.brace.app.study.sway;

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
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The study as tables, for the terminal, the page and CSV. */
record SwayTables(SwayStudy study) {
    /** One number that describes a recording, with its name for programs and for people. */
    record Statistic(String id, String heading, int decimals, ToDoubleFunction<SwayAnalysis> of) {}

    static final List<Statistic> FIGURES = List.of(
            new Statistic("loaded_s", "s", 0, SwayAnalysis::loadedS),
            new Statistic(
                    "cop_mean_cm", "COP cm", 2, stand -> stand.sway().copCm().mean()),
            new Statistic("cop_sd_cm", "SD cm", 2, stand -> stand.sway().copCm().sd()),
            new Statistic(
                    "speed_mean_cm_s",
                    "speed cm/s",
                    2,
                    stand -> stand.measure(SwayMeasure.VELOCITY).map(Math::abs).mean()),
            new Statistic(
                    "time_to_boundary_median_s",
                    "TTB s",
                    1,
                    stand -> stand.measure(SwayMeasure.TIME_TO_BOUNDARY).median()),
            new Statistic(
                    "shear_sd_n",
                    "shear N",
                    2,
                    stand -> stand.measure(SwayMeasure.SHEAR).sd()),
            new Statistic(
                    "head_sd_m_s2",
                    "head m/s²",
                    3,
                    stand -> stand.measure(SwayMeasure.HEAD).sd()),
            new Statistic("correction_cm_s", "fast cm/s", 1, SwayAnalysis::correctionCmS),
            new Statistic(
                    "corrections",
                    "corrections",
                    0,
                    stand -> stand.corrections().size()),
            new Statistic("alerts_per_min", "alerts/min", 1, SwayAnalysis::alertsPerMin));

    private static final List<String> SKILL = List.of("accuracy", "sensitivity", "specificity", "auc", "chance_auc");

    List<Table> summary() {
        return Stream.of(recordings(Statistic::heading, 0), eeg(), predictors(), shap())
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    Map<String, Table> files() {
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
        for (int i = 0; i < study.stands.size(); i++) {
            files.put("sway-" + (i + 1), samples(study.stands.get(i)));
        }
        files.values().removeIf(table -> table.rows().isEmpty());
        return files;
    }

    Table recordings(Function<Statistic, String> name, int moreDecimals) {
        Table table = Table.of(List.of("file"), FIGURES.stream().map(name));
        study.stands.forEach(stand -> table.add(
                List.of(stand.file()),
                FIGURES.stream().map(f -> Table.number(f.of.applyAsDouble(stand), f.decimals + moreDecimals))));
        return table;
    }

    Table eeg() {
        Table table = Table.of(2, "file", "person", "map match", "N1s", "controls", "N1 µV", "before turn ms");
        study.responses.forEach(own -> table.add(
                own.stand().file(),
                own.stand().person(),
                Table.number(own.component().match(), 2),
                Long.toString(own.count(true)),
                Long.toString(own.count(false)),
                Table.number(own.n1Uv(), 1),
                Table.number(own.leadMs(), 0)));
        return table;
    }

    Table predictors() {
        Table table = Table.of(List.of("predictors"), SKILL.stream());
        study.learning.skills().forEach((name, skill) -> table.add(List.of(name), figures(skill), 3));
        study.learning.matched().ifPresent(skill -> table.add(List.of("all, among corrections"), figures(skill), 3));
        return table;
    }

    Table people() {
        Table table = Table.of(List.of("comparison", "person"), SKILL.stream());
        study.learning
                .together()
                .forEach((name, skill) -> skill.people()
                        .forEach(person -> table.add(List.of(name, person), figures(skill.on(person)), 3)));
        return table;
    }

    private Table shap() {
        Table table = Table.of(2, "comparison", "predictor", "mean_abs_shap");
        study.learning
                .together()
                .forEach((name, skill) -> skill.ranking()
                        .forEach(measure -> table.add(name, measure.id(), Table.number(skill.shap(measure), 3))));
        return table;
    }

    private Table corrections() {
        Table table = Table.of(1, "file", "peak_s", "peak_cm_s", "turn_s");
        study.stands.forEach(stand -> stand.corrections()
                .forEach(c -> table.add(List.of(stand.file()), DoubleStream.of(c.peakS(), c.peakCmS(), c.turnS()), 4)));
        return table;
    }

    private Table epochs() {
        Table table = Table.of(
                List.of("file", "person", "class"),
                Stream.concat(Stream.of("time_s"), Stream.of(SwayMeasure.values()).map(SwayMeasure::id)));
        study.responses.forEach(own -> own.epochs()
                .forEach(epoch -> table.add(
                        List.of(own.stand().file(), epoch.person(), epoch.n1() ? "n1" : "control"),
                        DoubleStream.concat(DoubleStream.of(epoch.timeS()), Arrays.stream(epoch.values())),
                        4)));
        return table;
    }

    /** Each row is worded only as it is written, since there may be millions. */
    private static Table samples(SwayAnalysis stand) {
        SwayMeasures sway = stand.sway();
        double[] timesS = sway.copCm().timesS();
        List<TimeSeries> columns = List.of(
                sway.copXCm(),
                sway.copYCm(),
                sway.velocityCmS(),
                stand.measure(SwayMeasure.TIME_TO_BOUNDARY),
                sway.shearN());
        TimeSeries head = stand.measure(SwayMeasure.HEAD);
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
                            .mapToObj(value -> Table.number(value, 5))
                            .toList();
                });
    }

    private static DoubleStream figures(SwayCrossValidation skill) {
        return DoubleStream.of(
                skill.accuracy(), skill.sensitivity(), skill.specificity(), skill.auc(), skill.chanceAuc());
    }
}
