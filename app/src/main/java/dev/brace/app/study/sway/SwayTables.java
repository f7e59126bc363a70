package dev.brace.app.study.sway;

import dev.brace.app.report.ResultColumns;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.dsp.sway.SwayMeasures;
import dev.brace.dsp.sway.TimeSeries;
import dev.brace.model.detector.rule.SwayMeasure;
import dev.brace.model.study.sway.SwayCrossValidation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Builds the sway study's tables, for the terminal, the HTML page and the CSV files. */
record SwayTables(SwayStudy study) {

    static final ResultColumns<SwayAnalysis> FRONT_TO_BACK = new ResultColumns<SwayAnalysis>()
            .number("loaded_s", "Duration (s)", 0, SwayAnalysis::loadedDurationS)
            .number(
                    "cop_mean_cm",
                    "Mean position (cm)",
                    2,
                    analysis -> analysis.sway().copCm().mean())
            .number(
                    "cop_sd_cm",
                    "Position SD (cm)",
                    2,
                    analysis -> analysis.sway().copCm().sd())
            .number(
                    "speed_mean_cm_s",
                    "Smoothed speed (cm/s)",
                    2,
                    analysis -> analysis.measure(SwayMeasure.VELOCITY)
                            .map(Math::abs)
                            .mean())
            .number(
                    "time_to_boundary_median_s",
                    "Median time to boundary (s)",
                    1,
                    analysis -> analysis.measure(SwayMeasure.TIME_TO_BOUNDARY).median())
            .number(
                    "shear_sd_n",
                    "Shear force SD (N)",
                    2,
                    analysis -> analysis.measure(SwayMeasure.SHEAR).sd())
            .number(
                    "head_sd_m_s2",
                    "Head acceleration SD (m/s²)",
                    3,
                    analysis -> analysis.measure(SwayMeasure.HEAD).sd());

    static final ResultColumns<SwayAnalysis> CORRECTIONS = new ResultColumns<SwayAnalysis>()
            .number("correction_cm_s", "Correction threshold (cm/s)", 1, SwayAnalysis::correctionCmS)
            .number(
                    "corrections",
                    "Corrections",
                    0,
                    analysis -> analysis.corrections().size())
            .number("alerts_per_min", "Alerts a minute", 1, SwayAnalysis::alertsPerMin);

    static final ResultColumns<SwayAnalysis> POSTUROGRAPHY = new ResultColumns<SwayAnalysis>()
            .number(
                    "path_length_cm",
                    "Path length (cm)",
                    1,
                    analysis -> analysis.stabilogram().pathLengthCm())
            .number(
                    "mean_speed_cm_s",
                    "Mean speed (cm/s)",
                    2,
                    analysis -> analysis.stabilogram().meanSpeedCmS())
            .number("rms_cm", "RMS (cm)", 2, analysis -> analysis.stabilogram().rmsCm())
            .number(
                    "ellipse_area_cm2",
                    "95 % ellipse area (cm²)",
                    2,
                    analysis -> analysis.stabilogram().ellipseAreaCm2())
            .number(
                    "mean_frequency_hz",
                    "Mean frequency (Hz)",
                    2,
                    analysis -> analysis.stabilogram().meanFrequencyHz());

    static final ResultColumns<SwayAnalysis> BY_AXIS = new ResultColumns<SwayAnalysis>()
            .number(
                    "front_back_rms_cm",
                    "Front-to-back RMS (cm)",
                    2,
                    analysis -> analysis.stabilogram().forwardCm().sd())
            .number(
                    "side_rms_cm",
                    "Side-to-side RMS (cm)",
                    2,
                    analysis -> analysis.stabilogram().sidewaysCm().sd())
            .number(
                    "front_back_speed_cm_s",
                    "Front-to-back speed (cm/s)",
                    2,
                    analysis -> analysis.stabilogram().forwardSpeedCmS())
            .number(
                    "side_speed_cm_s",
                    "Side-to-side speed (cm/s)",
                    2,
                    analysis -> analysis.stabilogram().sidewaysSpeedCmS());

    static final ResultColumns<SwayAnalysis> RECORDINGS = fileColumn()
            .numbersOf(FRONT_TO_BACK, row -> row)
            .numbersOf(CORRECTIONS, row -> row)
            .numbersOf(POSTUROGRAPHY, row -> row)
            .numbersOf(BY_AXIS, row -> row);

    static final ResultColumns<CorrectionResponses> EEG = new ResultColumns<CorrectionResponses>()
            .number(
                    "map_match",
                    "Map's match (r)",
                    2,
                    responses -> responses.component().match())
            .number("n1_epochs", "N1s", 0, responses -> responses.epochCount(true))
            .number("control_epochs", "Control peaks", 0, responses -> responses.epochCount(false))
            .number("n1_uv", "N1 amplitude (µV)", 1, CorrectionResponses::meanN1Uv)
            .number("n1_before_turn_ms", "N1 before the turn (ms)", 0, CorrectionResponses::meanN1LeadMs);

    static final ResultColumns<SwayCrossValidation> METRICS = new ResultColumns<SwayCrossValidation>()
            .number("accuracy", "Accuracy", 3, SwayCrossValidation::accuracy)
            .number("sensitivity", "Sensitivity", 3, SwayCrossValidation::sensitivity)
            .number("specificity", "Specificity", 3, SwayCrossValidation::specificity)
            .number("auc", "Area under ROC curve (AUC)", 3, SwayCrossValidation::auc)
            .number("chance_auc", "Chance AUC", 3, SwayCrossValidation::chanceAuc);

    /** Saves the tables that are too long or too wide for the page. */
    void saveDetails(StudyResults results) {
        results.save("recordings", RECORDINGS.table(study.analyses, 3));
        Map.of("corrections", corrections(), "epochs", epochs()).forEach((name, table) -> {
            if (!table.rows().isEmpty()) {
                results.save(name, table);
            }
        });
        for (int i = 0; i < study.analyses.size(); i++) {
            results.save("sway-" + (i + 1), samples(study.analyses.get(i)));
        }
    }

    Table byRecording(ResultColumns<SwayAnalysis> measures) {
        return fileColumn().numbersOf(measures, row -> row).table(study.analyses);
    }

    Table eeg() {
        return new ResultColumns<CorrectionResponses>()
                .text("file", "File", responses -> responses.analysis().file())
                .text("person", "Person", responses -> responses.analysis().person())
                .numbersOf(EEG, row -> row)
                .table(study.responses);
    }

    Table predictors() {
        Map<String, SwayCrossValidation> rows = new LinkedHashMap<>(study.classification.metricsByPredictors());
        study.classification.amongCorrections().ifPresent(metrics -> rows.put("all, among corrections", metrics));
        return new ResultColumns<String>()
                .text("predictors", "Predictors", name -> name)
                .numbersOf(METRICS, name -> Objects.requireNonNull(rows.get(name)))
                .table(rows.keySet());
    }

    Table people() {
        record Row(String comparison, String person, SwayCrossValidation metrics) {}
        List<Row> rows = new ArrayList<>();
        study.classification
                .comparisonsOnAllMeasures()
                .forEach((name, metrics) ->
                        metrics.people().forEach(person -> rows.add(new Row(name, person, metrics.forPerson(person)))));
        return new ResultColumns<Row>()
                .text("comparison", "Comparison", Row::comparison)
                .text("person", "Person", Row::person)
                .numbersOf(METRICS, Row::metrics)
                .table(rows);
    }

    Table shap() {
        Table table = Table.of(2, "comparison", "predictor", "mean_abs_shap");
        study.classification
                .comparisonsOnAllMeasures()
                .forEach((name, metrics) -> metrics.ranking()
                        .forEach(measure ->
                                table.add(name, measure.id(), Table.formatNumber(metrics.shap(measure), 3))));
        return table.withHeadings(List.of("Comparison", "Predictor"), Stream.of("Mean absolute SHAP value (log-odds)"));
    }

    private static ResultColumns<SwayAnalysis> fileColumn() {
        return new ResultColumns<SwayAnalysis>().text("file", "File", SwayAnalysis::file);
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
}
