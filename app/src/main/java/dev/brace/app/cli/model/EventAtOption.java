package dev.brace.app.cli.model;

import dev.brace.app.cli.options.OpenRecordings;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.dsp.signal.Marker;
import dev.brace.io.format.RecordingWithMarkers;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Declares the option that gives the onset for recordings that were saved a trial a file. */
final class EventAtOption {
    /** The event's name when the user gives it none. */
    private static final String DEFAULT_LABEL = "perturbation";

    @Option(
            names = "--event-at",
            paramLabel = "S",
            description = "The onset, in seconds from the start of every file, to use instead of markers.")
    @Nullable
    Double onsetS;

    /** Returns the event's name, or null if neither --event nor --event-at was given. */
    @Nullable
    String label(@Nullable String given) {
        return given == null && onsetS != null ? DEFAULT_LABEL : given;
    }

    String requiredLabel(@Nullable String given, RecordingOptions options) {
        String label = label(given);
        if (label == null) {
            throw new ParameterException(
                    options.spec.commandLine(),
                    "give --event to name the marker at each perturbation, or --event-at if every file has it at the same time. For a walk with no slip, give 'train' --unperturbed.");
        }
        return label;
    }

    /** Opens the recordings. With --event-at, each has that one marker. */
    OpenRecordings open(List<Path> files, RecordingOptions options, String label) {
        if (onsetS == null) {
            return OpenRecordings.open(files, options);
        }
        if (options.spec.commandLine().getParseResult().hasMatchedOption("--events")) {
            throw new ParameterException(
                    options.spec.commandLine(), "--event-at and --events both give the onsets. Give one of them.");
        }
        if (!(onsetS >= 0 && Double.isFinite(onsetS))) {
            throw new ParameterException(
                    options.spec.commandLine(), "--event-at must be 0 or more seconds, as in --event-at 1.");
        }
        Marker marker = new Marker(onsetS, label);
        return new OpenRecordings(OpenRecordings.open(files, options).recordings().stream()
                .map(recording -> RecordingWithMarkers.of(recording, marker))
                .toList());
    }
}
