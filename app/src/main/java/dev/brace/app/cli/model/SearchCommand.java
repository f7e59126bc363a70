package dev.brace.app.cli.model;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.OpenRecordings;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.TerminalProgressBar;
import dev.brace.app.report.EvaluationJson;
import dev.brace.app.report.Table;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.dataset.Fold;
import dev.brace.model.training.evaluation.Evaluation;
import dev.brace.model.training.evaluation.FoldSplit;
import dev.brace.model.training.evaluation.InputEvaluation;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.settings.ElectrodeLayout;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.TrainingPlan;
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
public final class SearchCommand implements Runnable {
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
    FoldSplit split;

    @Mixin
    TrainingPlanOptions planOptions = new TrainingPlanOptions();

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public void run() {
        if (planOptions.sensors.isEmpty()) {
            planOptions.sensors = List.of(Sensor.EEG);
        }
        List<NetworkSettings> recipes = NetworkSettings.grid(
                preset,
                architectures,
                layouts.stream().map(ElectrodeLayout::parse).toList(),
                batches,
                overlaps);
        TrainingPlan plan = planOptions.plan(event, recipes.get(0));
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
        try (OpenRecordings opened = OpenRecordings.open(files, recordingOptions);
                TerminalProgressBar progress = new TerminalProgressBar("Searching", output.err())) {
            DatasetLoader loader = DatasetLoader.of(opened.recordings(), plan);
            recipes.forEach(recipe -> recipe.check(loader.dataset()));
            List<Fold> folds = (split != null ? split : FoldSplit.defaultFor(loader.dataset())).folds(loader.dataset());
            for (NetworkSettings recipe : recipes) {
                long startNs = System.nanoTime();
                Evaluation evaluation =
                        Evaluation.plain(loader, folds, plan.with(recipe), progress.part(1.0 / recipes.size()));
                addResultRow(table, recipe, evaluation, (System.nanoTime() - startNs) / 1e9);
            }
        }
        if (!output.json) {
            output.printTable(table);
            output.printLine(
                    "Window figures are the balanced ones of 'evaluate'. Each row's thresholds were set on its own held-out scores,");
            output.printLine("and the best row is partly luck: confirm it on another recording.");
        }
    }

    private void addResultRow(Table table, NetworkSettings recipe, Evaluation evaluation, double seconds) {
        if (output.json) {
            ObjectNode row = EvaluationJson.of(evaluation)
                    .put("layout", recipe.layout().id())
                    .put("batch", recipe.batch());
            output.printJson(row.put("overlap", recipe.overlapPercent()).put("seconds", seconds));
            return;
        }
        InputEvaluation firstInput = evaluation.inputs().get(0);
        EventMetrics metrics = evaluation
                .alertsOf(AlertKind.of(firstInput.source().sensor()))
                .orElseThrow()
                .metrics();
        List<String> row = new ArrayList<>(List.of(
                recipe.architecture().id(),
                recipe.layout().id(),
                Integer.toString(recipe.batch()),
                Integer.toString(recipe.overlapPercent()),
                metrics.detected() + "/" + metrics.events(),
                Table.formatNumber(metrics.falsePerMin(), 2),
                Table.formatNumber(metrics.delayMs(0.5), 0)));
        firstInput.balanced().byName().values().forEach(value -> row.add(Table.formatNumber(value, 3)));
        row.add(Table.formatNumber(seconds, 0));
        table.rows().add(row);
    }
}
