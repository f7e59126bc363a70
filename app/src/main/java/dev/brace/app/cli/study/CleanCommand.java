package dev.brace.app.cli.study;

import dev.brace.app.cli.options.BraceVersion;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.UsageErrors;
import dev.brace.app.replay.XdfExporter;
import dev.brace.app.study.clean.CleanSettings;
import dev.brace.app.study.clean.CleanStudy;
import dev.brace.app.study.clean.CleaningMethod;
import dev.brace.dsp.asr.AsrCalibration;
import dev.brace.dsp.ica.ComponentScores;
import dev.brace.dsp.signal.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "clean",
        description = "Repairs bad EEG channels, takes out blinks and muscle, and saves the recording as cleaned.xdf.",
        footer = {
            "",
            "Example: clean, read the report, and then overrule it on two components",
            "  brace study clean walk.xdf",
            "  brace study clean walk.xdf --remove 7 --keep 2"
        })
final class CleanCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A recording with EEG.")
    @SuppressWarnings("NullAway.Init")
    Path file;

    @Option(
            names = "--method",
            paramLabel = "M",
            description = "What cleans the saved recording: infomax, fastica, sobi, asr or none. Default: infomax.")
    CleaningMethod method = CleaningMethod.INFOMAX;

    @Option(names = "--no-compare", description = "Run that method alone, which is quicker.")
    boolean noCompare;

    @Option(
            names = "--threshold",
            paramLabel = "SCORE",
            description =
                    "Remove a component whose eye, muscle or channel-noise score is above this. Default: ${DEFAULT-VALUE}.")
    double threshold = ComponentScores.DEFAULT_THRESHOLD;

    @Option(
            names = "--remove",
            paramLabel = "N",
            split = ",",
            description = "Components to remove whatever their scores.")
    List<Integer> remove = new ArrayList<>();

    @Option(names = "--keep", paramLabel = "N", split = ",", description = "Components to keep whatever their scores.")
    List<Integer> keep = new ArrayList<>();

    @Option(names = "--asr-first", description = "Run artefact subspace reconstruction (ASR) before ICA.")
    boolean asrFirst;

    @Option(
            names = "--asr-cutoff",
            paramLabel = "SD",
            description = "ASR's limit; lower removes more. Default: ${DEFAULT-VALUE}.")
    double asrCutoff = AsrCalibration.DEFAULT_CUTOFF;

    @Option(names = "--laplacian", description = "Save the surface Laplacian of the cleaned EEG.")
    boolean laplacian;

    @Option(names = "--high-pass", paramLabel = "HZ", description = "Default: ${DEFAULT-VALUE}.")
    double highPassHz = 1;

    @Option(
            names = "--notch",
            paramLabel = "HZ",
            split = ",",
            defaultValue = "50,60",
            description = "Mains hum to take out; 0 for none. Default: ${DEFAULT-VALUE}.")
    List<Double> notchesHz = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "For ICA's random choices. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    StudyOutput studyOutput = new StudyOutput();

    @Override
    public void run() {
        CleanSettings plan = UsageErrors.checked(recordingOptions.spec, this::settings);
        studyOutput.run("Cleaning", progress -> {
            try (Recording recording = recordingOptions.open(file)) {
                CleanStudy study = CleanStudy.of(recording, plan, progress);
                Path cleanedFile = studyOutput.pathInFolder("cleaned.xdf");
                XdfExporter.save(study.cleaned(), cleanedFile, BraceVersion.get());
                study.results().mentionFile("cleaned", "Cleaned recording", cleanedFile);
                return study.results();
            }
        });
    }

    private CleanSettings settings() {
        return new CleanSettings(
                highPassHz,
                notchesHz,
                method,
                !noCompare,
                asrFirst,
                asrCutoff,
                threshold,
                remove,
                keep,
                laplacian,
                seed);
    }
}
