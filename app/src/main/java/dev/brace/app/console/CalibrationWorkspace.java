package dev.brace.app.console;

import dev.brace.io.format.file.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Says where calibrations are kept, and which command trains a model from one.
 *
 * @param trainCommand the command, to which the files and options are added
 * @param version Brace's version, for the recordings' headers
 */
public record CalibrationWorkspace(Path folder, List<String> trainCommand, String version) {
    private static final int MAX_MODELS = 50;
    private static final int MAX_ENTRIES = 2000;
    private static final String FOLDER_PREFIX = "calibration-";

    /** Returns an unused path for a new calibration's folder. */
    Path newCalibrationFolder() {
        return FileNames.unusedPath(
                folder,
                FOLDER_PREFIX
                        + DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT)
                                .format(LocalDateTime.now(ZoneId.systemDefault())),
                "");
    }

    /** Lists the models in the folder and in its calibration folders, newest first, as paths relative to the folder. */
    List<String> listModels() {
        return listEntries(folder).stream()
                .flatMap(entry ->
                        String.valueOf(entry.getFileName()).startsWith(FOLDER_PREFIX) && Files.isDirectory(entry)
                                ? listEntries(entry).stream()
                                : Stream.of(entry))
                .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".brace"))
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                .limit(MAX_MODELS)
                .map(file -> folder.relativize(file).toString())
                .toList();
    }

    private static List<Path> listEntries(Path parent) {
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.limit(MAX_ENTRIES).toList();
        } catch (IOException | UncheckedIOException notYetThere) {
            return List.of();
        }
    }
}
