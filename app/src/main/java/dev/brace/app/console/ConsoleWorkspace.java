package dev.brace.app.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Says where the participants' folders are kept, and which commands the console runs. Files and options are added to
 * each command.
 *
 * @param version Brace's version, for the recordings' headers
 */
public record ConsoleWorkspace(Path folder, List<String> trainCommand, List<String> reportCommand, String version) {
    private static final int MAX_MODELS = 50;
    private static final int MAX_ENTRIES = 2000;

    /** Release 0.1.0 kept each calibration in a folder whose name begins so. */
    private static final String OLD_FOLDER_PREFIX = "calibration-";

    /** Lists the models in the folder and in the participants' folders, newest first. */
    List<Path> listModels() {
        return listEntries(folder).stream()
                .flatMap(entry -> ParticipantFolder.isOne(entry)
                                || (nameOf(entry).startsWith(OLD_FOLDER_PREFIX) && Files.isDirectory(entry))
                        ? listEntries(entry).stream()
                        : Stream.of(entry))
                .filter(file -> nameOf(file).toLowerCase(Locale.ROOT).endsWith(".brace"))
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                .limit(MAX_MODELS)
                .toList();
    }

    /** Returns a file's path as the page shows it, which is relative to the folder if the file is inside. */
    String shortName(Path file) {
        Path root = folder.toAbsolutePath().normalize();
        Path whole = file.toAbsolutePath().normalize();
        return (whole.startsWith(root) ? root.relativize(whole) : whole).toString();
    }

    static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    static List<Path> listEntries(Path parent) {
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.limit(MAX_ENTRIES).toList();
        } catch (IOException | UncheckedIOException notYetThere) {
            return List.of();
        }
    }
}
