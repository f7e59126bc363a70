package dev.brace.app.cli.options;

import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.RecordingWithMarkers;
import dev.brace.io.format.file.FileNames;
import dev.brace.io.format.file.FileText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Declares the options for opening recordings in the commands that use markers. */
public final class RecordingOptions extends SignalOptions {
    private static final String NAME_PLACEHOLDER = "{}";

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description = "A BIDS events.tsv, to use instead of the recording's markers. {} stands for each "
                    + "recording's name, as in --events \"{}_events.tsv\", which looks beside the recording.")
    @Nullable
    Path events;

    private final Map<Path, Path> recordingByEventsFile = new HashMap<>();

    @Override
    Recording read(Path path) {
        if (events == null) {
            return super.read(path);
        }
        Path file = eventsFileFor(path, events);
        Path earlier = recordingByEventsFile.putIfAbsent(file.toAbsolutePath().normalize(), path);
        if (earlier != null && !earlier.equals(path)) {
            throw new ParameterException(
                    spec.commandLine(),
                    FileText.printable(file + " cannot hold the events of both " + earlier + " and " + path
                            + ". Give each its own, as in --events \"{}_events.tsv\"."));
        }
        return RecordingWithMarkers.fromEventsFile(super.read(path), file);
    }

    /**
     * Returns the events file of a recording. BIDS ends a recording's name with its kind of data, such as {@code _eeg},
     * and leaves that suffix off the events file's name.
     */
    private static Path eventsFileFor(Path recording, Path pattern) {
        if (!pattern.toString().contains(NAME_PLACEHOLDER)) {
            return pattern;
        }
        String stem = FileNames.stem(recording);
        Function<String, Path> fileForName = name -> {
            Path file = Path.of(pattern.toString().replace(NAME_PLACEHOLDER, name));
            return pattern.getParent() == null ? recording.resolveSibling(file) : file;
        };
        Path fullNameFile = fileForName.apply(stem);
        return Files.exists(fullNameFile)
                ? fullNameFile
                : fileForName.apply(stem.replaceFirst("_(eeg|ieeg|emg|motion|physio)$", ""));
    }
}
