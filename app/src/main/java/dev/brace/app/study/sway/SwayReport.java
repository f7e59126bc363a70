package dev.brace.app.study.sway;

import dev.brace.app.report.HtmlPage;
import dev.brace.app.report.ScalpMap;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.io.format.file.NumberText;
import dev.brace.model.detector.rule.SwayMeasure;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reports the sway study. */
final class SwayReport {

    private SwayReport() {}

    static StudyResults of(SwayStudy study) {
        StudyResults results = new StudyResults("Standing balance", findings(study), study.notes, methods(study));
        SwayJson.put(study, results.json());
        SwayTables tables = new SwayTables(study);
        tables.saveDetails(results);
        HtmlPage page = results.page();
        page.heading("Posturography")
                .table(results.print(tables.byRecording(SwayTables.POSTUROGRAPHY)))
                .table(tables.byRecording(SwayTables.BY_AXIS))
                .heading("Balance from front to back")
                .table(tables.byRecording(SwayTables.FRONT_TO_BACK))
                .table(results.print(tables.byRecording(SwayTables.CORRECTIONS)));
        if (!study.responses.isEmpty()) {
            page.heading("The fronto-central component")
                    .table(results.print(tables.eeg()))
                    .gallery(study.responses.stream()
                            .map(responses -> new ScalpMap(
                                    responses.analysis().file(),
                                    responses.component().labels(),
                                    responses.component().map(),
                                    ""))
                            .toList())
                    .plots(List.of(SwayPlots.meanAroundTurns(study.responses), SwayPlots.epochs(study.responses)));
        }
        if (!study.classification.metricsByPredictors().isEmpty()) {
            page.heading("Does sway predict an N1?")
                    .paragraph(
                            "An N1 is by definition next to a fast movement, so N1s differ from control peaks even in unrelated EEG. The comparison among corrections, with an N1 or without, has no such head start.")
                    .table(results.print(results.save("predictors", tables.predictors())))
                    .plots(study.classification.comparisonsOnAllMeasures().entrySet().stream()
                            .map(e -> SwayPlots.shap(e.getKey(), e.getValue()))
                            .toList())
                    .table(results.save("people", tables.people()));
            results.print(results.save("shap", tables.shap()));
        }
        study.analyses.forEach(analysis -> page.heading(analysis.file()).plots(SwayPlots.of(analysis)));
        return results;
    }

    private static List<String> findings(SwayStudy study) {
        List<SwayAnalysis> all = study.analyses;
        String subject = all.size() == 1
                ? "The centre of pressure"
                : "Over " + all.size() + " recordings, the centre of pressure";
        List<String> findings = new ArrayList<>();
        findings.add(
                all.stream()
                                .allMatch(analysis ->
                                        Double.isFinite(analysis.stabilogram().rmsCm()))
                        ? StudyResults.format(
                                "%s moved %s cm, at a mean speed of %s cm/s, with a 95 %% ellipse of %s cm².",
                                subject,
                                range(all, 1, analysis -> analysis.stabilogram().pathLengthCm()),
                                range(all, 2, analysis -> analysis.stabilogram().meanSpeedCmS()),
                                range(all, 2, analysis -> analysis.stabilogram().ellipseAreaCm2()))
                        : StudyResults.format(
                                "%s swayed %s cm RMS from front to back; the measures in the plane need both Mx and My.",
                                subject,
                                range(
                                        all,
                                        2,
                                        analysis -> analysis.stabilogram()
                                                .forwardCm()
                                                .sd())));
        findings.add(study.relation
                .map(TimeLockingTest::describe)
                .orElseGet(() -> "The median time to the boundary of the feet was "
                        + range(
                                all,
                                1,
                                analysis -> analysis.measure(SwayMeasure.TIME_TO_BOUNDARY)
                                        .median()) + " s."));
        study.classification
                .amongCorrections()
                .ifPresent(metrics -> findings.add(StudyResults.format(
                        "In people held out, sway tells corrections with an N1 from those without at an AUC of %.2f, where guessing stays under %.2f.",
                        metrics.auc(), metrics.chanceAuc())));
        return findings;
    }

    /** Returns a measure's least and largest value, or one number if they are the same. */
    private static String range(List<SwayAnalysis> all, int decimals, ToDoubleFunction<SwayAnalysis> measure) {
        DoubleSummaryStatistics values = all.stream().mapToDouble(measure).summaryStatistics();
        return DoubleStream.of(values.getMin(), values.getMax())
                .mapToObj(value -> Table.formatNumber(value, decimals))
                .distinct()
                .collect(Collectors.joining(" to "));
    }

    private static String methods(SwayStudy study) {
        return "The centre of pressure comes from the plate's forces and moments. Posturography uses it unsmoothed, about its mean. The ellipse holds 95 % of a normal distribution with its covariance, and the mean frequency is the mean speed divided by 2π times the mean distance from the centre. Front-to-back velocity is the central difference after a zero-phase 10 Hz low-pass. Time to boundary is the distance to the edge of the feet divided by that speed. A correction is a velocity peak beyond "
                + study.plan
                        .correctionCmS()
                        .map(cmS -> NumberText.format(cmS) + " cm/s")
                        .orElse("3 standard deviations (SD) of quiet stance")
                + ", and the alerts are those of the live time-to-boundary rule."
                + (study.responses.isEmpty()
                        ? ""
                        : " Each recording's EEG was cleaned by PREP, ASR and Infomax, and its most fronto-central component taken. An N1 is a negative peak of over 2 SD, 250 to 100 ms before a correction turns. Its relation to sway was tested against 999 circular shifts of the EEG.")
                + (study.classification.metricsByPredictors().isEmpty()
                        ? ""
                        : " Boosted trees were tested on each person in turn, with the undersampling and the search for their settings done on the other people alone. Accuracy weighs both classes alike, and guessing exceeds the chance AUC once in a hundred times.");
    }
}
