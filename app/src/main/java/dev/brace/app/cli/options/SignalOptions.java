package dev.brace.app.cli.options;

import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.file.FileText;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Declares the options for opening recordings in the commands that do not use markers. */
public class SignalOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    public CommandSpec spec;

    @Option(names = "--rate", paramLabel = "HZ", description = "Sampling rate of a CSV file that has no time column.")
    @Nullable
    Double rateHz;

    @Mixin
    SensorOption sensors = new SensorOption();

    /** Opens a recording and prints its warnings to stderr. The caller must close it. */
    public final Recording open(Path path) {
        if (rateHz != null && !(rateHz > 0 && Double.isFinite(rateHz))) {
            throw new ParameterException(spec.commandLine(), "--rate must be above 0, as in --rate 250.");
        }
        Recording recording = read(path);
        for (String warning : recording.warnings()) {
            spec.commandLine().getErr().println(FileText.printable("brace: warning: " + path + ": " + warning));
        }
        return recording;
    }

    Recording read(Path path) {
        return RecordingFiles.open(
                path, rateHz == null ? OptionalDouble.empty() : OptionalDouble.of(rateHz), sensors.assignments());
    }
}
