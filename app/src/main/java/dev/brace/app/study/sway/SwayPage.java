package dev.brace.app.study.sway;

import dev.brace.app.report.HtmlPage;
import dev.brace.app.report.ScalpMap;
import dev.brace.app.report.Statistic;
import java.util.List;

/** Builds the HTML report of the sway study. */
final class SwayPage {
    private SwayPage() {}

    static HtmlPage of(SwayStudy study, SwayTables tables) {
        HtmlPage page = new HtmlPage("Standing balance");
        study.relation.ifPresent(relation -> page.paragraph(relation.describe()));
        study.notes.forEach(page::paragraph);
        page.heading("Sway")
                .paragraph("Front to back. COP is the centre of pressure, TTB the median time to boundary; shear"
                        + " and head are SDs. A movement faster than 'fast' is a correction. The alerts are "
                        + "those of the time-to-boundary rule.")
                .table(tables.recordings(Statistic::heading, 0));
        if (!study.classification.metricsByPredictors().isEmpty()) {
            page.heading("Does sway predict an N1?")
                    .paragraph("Boosted trees, tried on each person in turn after learning from the others. Accuracy"
                            + " weighs both classes alike; guessing exceeds chance_auc once in a hundred times. "
                            + "An N1 is by definition next to a fast movement, so N1s differ from control peaks "
                            + "even in unrelated EEG. The comparison among corrections, with an N1 or without, has "
                            + "no such head start.")
                    .table(tables.predictors())
                    .plots(study.classification.comparisonsOnAllMeasures().entrySet().stream()
                            .map(e -> SwayPlots.shap(e.getKey(), e.getValue()))
                            .toList())
                    .table(tables.people());
        }
        if (!study.responses.isEmpty()) {
            page.heading("The fronto-central component")
                    .table(tables.eeg())
                    .gallery(study.responses.stream()
                            .map(responses -> new ScalpMap(
                                    responses.analysis().file(),
                                    responses.component().labels(),
                                    responses.component().map(),
                                    ""))
                            .toList())
                    .plots(List.of(SwayPlots.meanAroundTurns(study.responses), SwayPlots.epochs(study.responses)));
        }
        study.analyses.forEach(analysis -> page.heading(analysis.file()).plots(SwayPlots.of(analysis)));
        return page;
    }
}
