package dev.brace.app.cli.model;

import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.OpenRecordings;
import dev.brace.app.cli.options.OutputFiles;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.TerminalProgressBar;
import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.AverageResponse;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.ModelTrainer;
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
        name = "train",
        description =
                "Calibrates a model on recordings with marked perturbations or with none, and says whether it is good enough.",
        footer = {
            "",
            "Examples:",
            "  brace train calibration.xdf --event slip --out p1.brace",
            "  brace train walk.xdf --unperturbed --out p1.brace"
        })
public final class TrainCommand implements Runnable {
    /** A model that has seen no event still names the marker that its trials are scored by. */
    private static final String USUAL_LABEL = "slip";

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Recordings. Keep each person's in a folder of their own.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--event", paramLabel = "LABEL", description = "The marker at each perturbation.")
    @Nullable
    String event;

    @Option(
            names = "--unperturbed",
            description = "Train on two or three minutes of ordinary walking or standing, with no slip.")
    boolean unperturbed;

    @Option(names = "--out", required = true, paramLabel = "MODEL", description = "The model file to create.")
    Path out = Path.of("");

    @Option(names = ConsoleTraining.FOR_CONSOLE_FLAG, hidden = true)
    boolean forConsole;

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
        TrainingPlan plan = planOptions.plan(
                unperturbed && eventAt.label(event) == null
                        ? USUAL_LABEL
                        : eventAt.requiredLabel(event, recordingOptions),
                recipeOptions.recipe());
        OutputFiles.requireCreatable(out);
        Model model;
        DatasetLoader loader;
        try (OpenRecordings opened = eventAt.open(files, recordingOptions, plan.event());
                TerminalProgressBar progress = new TerminalProgressBar("Training", output.err())) {
            loader = unperturbed
                    ? DatasetLoader.ofUnperturbed(opened.recordings(), plan)
                    : DatasetLoader.of(opened.recordings(), plan);
            model = ModelTrainer.train(
                    loader, loader.dataset().all(), plan, forConsole ? new ConsoleTraining(output.err()) : progress);
        }
        ModelFile.write(model, out);
        if (output.json) {
            output.printJson(ModelSummary.toJson(model, out)
                    .set(
                            "response",
                            model.provenance().events() == 0
                                    ? null
                                    : ModelSummary.toJson(AverageResponse.of(loader.dataset(), model))));
        } else {
            ModelSummary.print(model, out, output);
        }
    }
}
