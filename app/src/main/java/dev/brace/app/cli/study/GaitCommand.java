package dev.brace.app.cli.study;

import dev.brace.app.cli.options.SignalOptions;
import dev.brace.app.study.gait.GaitStudy;
import dev.brace.dsp.signal.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "gait",
        description =
                "Finds heel strikes in vertical force or a heel marker, and gives stride statistics and gait cycles.",
        footer = {
            "",
            "Examples:",
            "  brace study gait walk.xdf",
            "  brace study gait markers.csv --heel LHEE_Z --heel RHEE_Z"
        })
final class GaitCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A recording of someone walking.")
    Path file = Path.of("");

    @Option(
            names = "--force",
            paramLabel = "LABEL",
            description = "The vertical force under one foot. Repeat it for the other. Default: each channel like Fz.")
    List<String> forceLabels = new ArrayList<>();

    @Option(
            names = "--heel",
            paramLabel = "LABEL",
            description = "The height of a heel marker, to use instead of force. Repeat it for the other foot.")
    List<String> heelLabels = new ArrayList<>();

    @Option(names = "--heel-unit", paramLabel = "U", description = "mm, cm or m. Default: the channel's own.")
    @Nullable
    HeelUnit heelUnit;

    @Mixin
    SignalOptions recordingOptions = new SignalOptions();

    @Mixin
    StudyOutput studyOutput = new StudyOutput();

    enum HeelUnit {
        MM,
        CM,
        M
    }

    @Override
    public void run() {
        if (heelLabels.isEmpty() ? heelUnit != null : !forceLabels.isEmpty()) {
            throw new ParameterException(
                    studyOutput.output.spec.commandLine(),
                    heelLabels.isEmpty() ? "--heel-unit needs --heel." : "Give --force or --heel, not both.");
        }
        studyOutput.run("Finding strides", progress -> {
            try (Recording recording = recordingOptions.open(file)) {
                GaitStudy gait = new GaitStudy(recording);
                return heelLabels.isEmpty()
                        ? gait.byForce(forceLabels)
                        : gait.byHeel(heelLabels, Objects.toString(heelUnit, ""));
            }
        });
    }
}
