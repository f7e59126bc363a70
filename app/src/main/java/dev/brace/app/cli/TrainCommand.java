package dev.brace.app.cli;

import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.Calibration;
import dev.brace.model.training.Intake;
import dev.brace.model.training.Response;
import dev.brace.model.training.TrainingPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Calibrates a model on recordings with marked perturbations, and says whether it is good enough.",
        footer = {"", "Example:", "  brace train calibration.xdf --event slip --out p1.brace"})
final class TrainCommand implements Runnable {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Recordings. Keep each person's in a folder of their own.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--event", required = true, paramLabel = "LABEL", description = "The marker at each perturbation.")
    String event = "";

    @Option(names = "--out", required = true, paramLabel = "MODEL", description = "The model file to create.")
    Path out = Path.of("");

    @Option(names = TrainingProcess.FLAG, hidden = true)
    boolean forConsole;

    @Mixin
    PlanOptions plans = new PlanOptions();

    @Mixin
    RecipeOptions recipes = new RecipeOptions();

    @Mixin
    RecordingOptions recordings = new RecordingOptions();

    @Mixin
    Output output = new Output();

    @Override
    public void run() {
        TrainingPlan plan = plans.plan(event, recipes.recipe());
        NewFile.require(out);
        Model model;
        Intake intake;
        try (Batch batch = Batch.open(files, recordings);
                TrainingProgress progress = new TrainingProgress("Training", output.err())) {
            intake = Intake.of(batch.recordings(), plan);
            model = Calibration.train(
                    intake, intake.corpus().all(), plan, forConsole ? new TrainingProcess(output.err()) : progress);
        }
        ModelFile.write(model, out);
        if (output.json) {
            output.json(ModelSummary.json(model, out)
                    .set("response", ModelSummary.json(Response.of(intake.corpus(), model))));
        } else {
            ModelSummary.print(model, out, output);
        }
    }
}
