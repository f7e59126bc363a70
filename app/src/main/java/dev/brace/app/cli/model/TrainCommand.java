package dev.brace.app.cli.model;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.OpenRecordings;
import dev.brace.app.cli.options.OutputFiles;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.TerminalProgressBar;
import dev.brace.app.report.EvaluationJson;
import dev.brace.app.report.EvaluationTables;
import dev.brace.model.Model;
import dev.brace.model.Provenance;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.AverageResponse;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.evaluation.ModelComparison;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

    @Option(
            names = "--participant",
            paramLabel = "CODE",
            description = "Store this code in the model, with the date of its newest recording.")
    @Nullable
    String participant;

    @Option(
            names = "--compare",
            paramLabel = "MODEL",
            description =
                    "Also compare this older model with the new, on the files that it was not trained on. It takes three times as long.")
    @Nullable
    Path oldModelFile;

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
        Optional<Model> old = Optional.ofNullable(oldModelFile).map(ModelFile::read);
        Model model;
        DatasetLoader loader;
        Optional<ModelComparison> comparison;
        try (OpenRecordings opened = eventAt.open(files, recordingOptions, plan.event());
                TerminalProgressBar bar = new TerminalProgressBar("Training", output.err())) {
            Progress progress = forConsole ? new ConsoleTraining(output.err()) : bar;
            double ownShare = old.isPresent() ? 1.0 / (1 + ModelComparison.FOLDS) : 1;
            DatasetLoader loaded = unperturbed
                    ? DatasetLoader.ofUnperturbed(opened.recordings(), plan)
                    : DatasetLoader.of(opened.recordings(), plan);
            model = ModelTrainer.train(loaded, loaded.dataset().all(), plan, progress.part(ownShare));
            comparison = old.map(
                    known -> ModelComparison.of(known, opened.recordings(), loaded, plan, progress.part(1 - ownShare)));
            loader = loaded;
        }
        model = withParticipant(model);
        ModelFile.write(model, out);
        if (output.json) {
            ObjectNode summary = ModelSummary.toJson(model, out)
                    .set(
                            "response",
                            model.provenance().events() == 0
                                    ? null
                                    : ModelSummary.toJson(AverageResponse.of(loader.dataset(), model)));
            comparison.ifPresent(compared -> summary.set("comparison", EvaluationJson.of(compared)));
            output.printJson(summary);
        } else {
            ModelSummary.print(model, out, output);
            comparison.ifPresent(this::print);
        }
    }

    private void print(ModelComparison comparison) {
        if (comparison.alerts().isEmpty()) {
            output.printLine("Too few events are new to %s for a comparison.", oldModelFile);
            return;
        }
        output.printLine(
                "Against %s, in a replay of %s, held out from both:",
                oldModelFile, String.join(", ", comparison.files()));
        output.printTable(EvaluationTables.oldAndNew(comparison));
    }

    private Model withParticipant(Model model) {
        if (participant == null) {
            return model;
        }
        long newestMs = files.stream()
                .mapToLong(file -> file.toFile().lastModified())
                .max()
                .orElseThrow();
        return new Model(
                model.inputs(),
                model.cases(),
                model.provenance()
                        .withParticipant(new Provenance.Participant(
                                participant, Instant.ofEpochMilli(newestMs).toString())));
    }
}
