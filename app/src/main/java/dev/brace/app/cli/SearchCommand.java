package dev.brace.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.report.EvaluationJson;
import dev.brace.app.report.Table;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.corpus.Fold;
import dev.brace.model.evaluation.Behaviour;
import dev.brace.model.evaluation.Evaluation;
import dev.brace.model.evaluation.Split;
import dev.brace.model.grading.Grade;
import dev.brace.model.network.Architecture;
import dev.brace.model.training.Intake;
import dev.brace.model.training.Layout;
import dev.brace.model.training.Preset;
import dev.brace.model.training.Recipe;
import dev.brace.model.training.TrainingPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description =
                "Cross-validates every combination of architecture, layout, batch size and overlap, as one table.",
        footer = {
            "",
            "Example:",
            "  brace search calibration.xdf --event slip --preset slip-study \\",
            "      --arch cnn,gru --layout all,five,two,Cz --batch 32,64 --overlap 50,80"
        })
final class SearchCommand implements Runnable {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Recordings. Keep each person's in a folder of their own.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--event", required = true, paramLabel = "LABEL", description = "The marker at each perturbation.")
    String event = "";

    @Option(names = "--preset", paramLabel = "P", description = "brace (default) or slip-study.")
    Preset preset = Preset.BRACE;

    @Option(
            names = "--arch",
            split = ",",
            paramLabel = "A",
            defaultValue = "cnn",
            description = "Architectures. Default: cnn.")
    List<Architecture> architectures = new ArrayList<>();

    @Option(
            names = "--layout",
            split = ",",
            paramLabel = "L",
            defaultValue = "all,five,two,Cz",
            description = "Layouts; join labels with +. Default: ${DEFAULT-VALUE}.")
    List<String> layouts = new ArrayList<>();

    @Option(names = "--batch", split = ",", paramLabel = "N", description = "Batch sizes. Default: the preset's.")
    List<Integer> batches = new ArrayList<>();

    @Option(names = "--overlap", split = ",", paramLabel = "PERCENT", description = "Overlaps. Default: the preset's.")
    List<Integer> overlaps = new ArrayList<>();

    @Option(
            names = "--split",
            paramLabel = "HOW",
            description = "block or person. Default: person if there are several.")
    @Nullable
    Split split;

    @Mixin
    PlanOptions plans = new PlanOptions();

    @Mixin
    RecordingOptions recordings = new RecordingOptions();

    @Mixin
    Output output = new Output();

    @Override
    public void run() {
        if (plans.sensors.isEmpty()) {
            plans.sensors = List.of(Sensor.EEG);
        }
        List<Recipe> recipes = Recipe.grid(
                preset, architectures, layouts.stream().map(Layout::parse).toList(), batches, overlaps);
        TrainingPlan plan = plans.plan(event, recipes.get(0));
        Table table = Table.of(
                2,
                "arch",
                "layout",
                "batch",
                "overlap",
                "detected",
                "false/min",
                "median ms",
                "accuracy",
                "recall",
                "specificity",
                "precision",
                "F1",
                "MCC",
                "AUC",
                "seconds");
        try (Batch batch = Batch.open(files, recordings);
                TrainingProgress progress = new TrainingProgress("Searching", output.err())) {
            Intake intake = Intake.of(batch.recordings(), plan);
            recipes.forEach(recipe -> recipe.check(intake.corpus()));
            List<Fold> folds = (split != null ? split : Split.usual(intake.corpus())).folds(intake.corpus());
            for (Recipe recipe : recipes) {
                long startNs = System.nanoTime();
                Evaluation evaluation =
                        Evaluation.plain(intake, folds, plan.with(recipe), progress.part(1.0 / recipes.size()));
                add(table, recipe, evaluation, (System.nanoTime() - startNs) / 1e9);
            }
        }
        if (!output.json) {
            output.table(table);
            output.line(
                    "Window figures are the balanced ones of 'evaluate'. Each row's thresholds were set on its own held-out scores,");
            output.line("and the best row is partly luck: confirm it on another recording.");
        }
    }

    private void add(Table table, Recipe recipe, Evaluation evaluation, double seconds) {
        if (output.json) {
            ObjectNode row = EvaluationJson.of(evaluation)
                    .put("layout", recipe.layout().id())
                    .put("batch", recipe.batch());
            output.json(row.put("overlap", recipe.overlapPercent()).put("seconds", seconds));
            return;
        }
        Behaviour first = evaluation.inputs().get(0);
        Grade grade = evaluation
                .tier(AlertKind.of(first.source().sensor()))
                .orElseThrow()
                .grade();
        List<String> row = new ArrayList<>(List.of(
                recipe.architecture().id(),
                recipe.layout().id(),
                Integer.toString(recipe.batch()),
                Integer.toString(recipe.overlapPercent()),
                grade.detected() + "/" + grade.events(),
                Table.number(grade.falsePerMin(), 2),
                Table.number(grade.delayMs(0.5), 0)));
        first.balanced().figures().values().forEach(value -> row.add(Table.number(value, 3)));
        row.add(Table.number(seconds, 0));
        table.rows().add(row);
    }
}
