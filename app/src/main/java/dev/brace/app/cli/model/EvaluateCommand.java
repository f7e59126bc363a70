package dev.brace.app.cli.model;

import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.OpenRecordings;
import dev.brace.app.cli.options.OutputFiles;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.TerminalProgressBar;
import dev.brace.app.report.EvaluationJson;
import dev.brace.app.report.EvaluationPage;
import dev.brace.app.report.EvaluationTables;
import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.evaluation.BaselineComparison;
import dev.brace.model.training.evaluation.FoldSplit;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.TrainingPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = {
            "Replays recordings through a model, scores it beside a linear baseline, and writes an HTML report.",
            "For what was really sent in a trial, use 'brace report'.",
            "Without --model it trains by nested cross-validation, which takes four times as long as 'train'."
        },
        footer = {
            "",
            "Examples:",
            "  brace evaluate trial.xdf --model p1.brace",
            "  brace evaluate people/*/*.csv --event slip --split person"
        })
public final class EvaluateCommand implements Runnable {
    private static final List<String> TRAINING_FLAGS =
            List.of("--arch", "--preset", "--layout", "--batch", "--overlap", "--clean", "--use");

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Recordings. Keep each person's in a folder of their own.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--model", paramLabel = "MODEL", description = "A file from 'brace train'.")
    @Nullable
    Path modelFile;

    @Option(
            names = "--event",
            paramLabel = "LABEL",
            description = "The marker at each perturbation. Default: the model's.")
    @Nullable
    String event;

    @Option(
            names = "--split",
            paramLabel = "HOW",
            description = "block or person. Default: person if there are several.")
    @Nullable
    FoldSplit split;

    @Option(
            names = "--out",
            paramLabel = "FILE.html",
            description = "The report to create. Default: evaluation.html, numbered if that exists.")
    @Nullable
    Path out;

    @Mixin
    TrainingPlanOptions planOptions = new TrainingPlanOptions();

    @Mixin
    RecipeOptions recipeOptions = new RecipeOptions();

    @Mixin
    EventAtOption eventAt = new EventAtOption();

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public void run() {
        Model model = readModel();
        TrainingPlan plan = plan(model);
        Path report = out != null ? out : OutputFiles.unusedPath("evaluation", ".html");
        OutputFiles.requireCreatable(report);
        BaselineComparison comparison;
        try (OpenRecordings opened = eventAt.open(files, recordingOptions, plan.event());
                TerminalProgressBar progress = new TerminalProgressBar("Evaluating", output.err())) {
            DatasetLoader loader = model == null
                    ? DatasetLoader.of(opened.recordings(), plan)
                    : DatasetLoader.of(opened.recordings(), model, plan);
            FoldSplit chosenSplit = split != null ? split : FoldSplit.defaultFor(loader.dataset());
            comparison = model == null
                    ? BaselineComparison.crossValidated(loader, chosenSplit, plan, progress)
                    : BaselineComparison.of(model, loader, chosenSplit, plan, progress);
        }
        if (output.json) {
            output.printJson(EvaluationJson.of(comparison)
                    .put("report", report.toString())
                    .put("replay", EvaluationPage.REPLAY_NOTICE));
        } else {
            output.printTable(EvaluationTables.eventMetrics(comparison));
            output.printTable(EvaluationTables.metricsByPart(comparison));
            output.printTable(EvaluationTables.windowMetrics(comparison));
            comparison.notes().forEach(note -> output.printLine("%s", note));
            output.printLine("%s", EvaluationPage.REPLAY_NOTICE);
            output.printLine("Report: %s", report);
        }
        OutputFiles.writeNew(report, EvaluationPage.html(comparison));
    }

    private @Nullable Model readModel() {
        if (modelFile == null) {
            return null;
        }
        CommandLine line = output.spec.commandLine();
        for (String flag : TRAINING_FLAGS) {
            if (line.getParseResult().hasMatchedOption(flag)) {
                throw new ParameterException(
                        line, flag + " is for training, and --model is trained already. Give one of them.");
            }
        }
        return ModelFile.read(modelFile);
    }

    private TrainingPlan plan(@Nullable Model model) {
        if (model != null
                && Preset.FALLS.id().equals(model.provenance().settings().get("preset"))) {
            recipeOptions.preset = Preset.FALLS;
        }
        String label = model == null ? eventAt.label(event) : event;
        if (label != null) {
            return planOptions.plan(label, recipeOptions.recipe());
        }
        if (model == null) {
            throw new ParameterException(
                    output.spec.commandLine(), "give --model to score a model, or --event to cross-validate.");
        }
        if ("imu".equals(model.provenance().settings().get("refine-onsets"))) {
            planOptions.onsetSensor = TrainingPlanOptions.OnsetSensor.IMU;
        }
        return planOptions.plan(model.provenance().event(), recipeOptions.recipe());
    }
}
