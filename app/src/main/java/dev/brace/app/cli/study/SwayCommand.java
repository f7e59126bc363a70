package dev.brace.app.cli.study;

import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.StanceOptions;
import dev.brace.app.report.StudyResults;
import dev.brace.app.study.sway.SwaySettings;
import dev.brace.app.study.sway.SwayStudy;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.model.detector.rule.SwayPredictor;
import dev.brace.model.study.sway.GridSearch;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(
        name = "sway",
        description = "Standing balance: posturography, time to boundary and corrections. With EEG, "
                + "whether sway predicts an N1, and a predictor for 'brace run'.",
        footer = {
            "",
            "Examples:",
            "  brace study sway plate.txt",
            "  brace study sway p1/a.xdf p2/a.xdf p3/a.xdf --feet -11,11"
        })
final class SwayCommand implements Runnable {
    @Mixin
    PeopleFiles files = new PeopleFiles();

    @Mixin
    StanceOptions stance = new StanceOptions();

    @Option(
            names = "--foot-length",
            paramLabel = "CM",
            description = "Without --feet, feet this long are centred on the median centre of pressure. "
                    + "Default: ${DEFAULT-VALUE}.")
    double footLengthCm = 22;

    @Option(
            names = "--correction-speed",
            paramLabel = "CM/S",
            description = "A faster movement is a correction. Default: 3 SD of each recording's quiet stance.")
    @Nullable
    Double correctionCmS;

    @Option(
            names = "--head",
            paramLabel = "LABEL",
            description =
                    "The channel of the head's front-to-back acceleration. Default: the IMU's first acceleration.")
    @Nullable
    String headChannel;

    @Option(names = "--no-eeg", description = "Describe the sway alone.")
    boolean noEeg;

    @Option(
            names = "--preset",
            paramLabel = "quick|goel",
            description = "The inner search: a small one (default), or the published grid with ten repeats.")
    GridSearch search = GridSearch.QUICK;

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    StudyOutput studyOutput = new StudyOutput();

    @Override
    public void run() {
        if (!(footLengthCm >= BaseOfSupport.MIN_LENGTH_CM && footLengthCm <= BaseOfSupport.MAX_LENGTH_CM)) {
            throw new ParameterException(
                    studyOutput.output.spec.commandLine(), "--foot-length must be from 5 to 100 cm.");
        }
        if (correctionCmS != null && !(correctionCmS > 0)) {
            throw new ParameterException(studyOutput.output.spec.commandLine(), "--correction-speed must be above 0.");
        }
        SwaySettings plan = new SwaySettings(
                stance.placement(),
                Optional.ofNullable(stance.feet),
                footLengthCm,
                Optional.ofNullable(correctionCmS),
                Optional.ofNullable(headChannel),
                !noEeg,
                search);
        studyOutput.run(
                "Studying",
                progress -> files.study(
                        recordingOptions, cohort -> withPredictorSaved(new SwayStudy(cohort, plan, progress))));
    }

    private StudyResults withPredictorSaved(SwayStudy study) {
        StudyResults results = study.results();
        study.predictor().ifPresent(predictor -> {
            Path file = studyOutput.pathInFolder("predictor.sway");
            SwayPredictor.FILE.write(predictor, file);
            results.mentionFile("predictor", "Predictor, for --sway-predictor", file);
        });
        return results;
    }
}
