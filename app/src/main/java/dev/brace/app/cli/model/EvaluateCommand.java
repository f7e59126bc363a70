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
            "Scores a model against the recordings' markers, beside a linear baseline, and writes an HTML report.",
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
    TrainingPlanOptions plans = new TrainingPlanOptions();

    @Mixin
    RecipeOptions recipes = new RecipeOptions();

    @Mixin
    RecordingOptions recordings = new RecordingOptions();

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public void run() {
        Model model = model();
        TrainingPlan plan = plan(model);
        Path report = out != null ? out : OutputFiles.unused("evaluation", ".html");
        OutputFiles.require(report);
        BaselineComparison comparison;
        try (OpenRecordings batch = OpenRecordings.open(files, recordings);
                TerminalProgressBar progress = new TerminalProgressBar("Evaluating", output.err())) {
            DatasetLoader intake =
                    model == null ? DatasetLoader.of(batch.recordings(), plan) : DatasetLoader.of(batch.recordings(), model, plan);
            FoldSplit how = split != null ? split : FoldSplit.usual(intake.corpus());
            comparison = model == null
                    ? BaselineComparison.crossValidated(intake, how, plan, progress)
                    : BaselineComparison.of(model, intake, how, plan, progress);
        }
        if (output.json) {
            output.json(EvaluationJson.of(comparison).put("report", report.toString()));
        } else {
            output.table(EvaluationTables.events(comparison));
            output.table(EvaluationTables.parts(comparison));
            output.table(EvaluationTables.windows(comparison));
            comparison.notes().forEach(note -> output.line("%s", note));
            output.line("Report: %s", report);
        }
        OutputFiles.write(report, EvaluationPage.html(comparison));
    }

    private @Nullable Model model() {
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
        if (event != null) {
            return plans.plan(event, recipes.recipe());
        }
        if (model == null) {
            throw new ParameterException(
                    output.spec.commandLine(), "give --model to score a model, or --event to cross-validate.");
        }
        if ("imu".equals(model.provenance().settings().get("refine-onsets"))) {
            plans.refiner = TrainingPlanOptions.Refiner.IMU;
        }
        return plans.plan(model.provenance().event(), recipes.recipe());
    }
}
