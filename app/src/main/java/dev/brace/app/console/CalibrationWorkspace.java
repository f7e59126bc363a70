package dev.brace.app.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Where calibrations are kept, and how one is trained.
 *
 * @param train the command, to which the files and flags are added
 * @param version Brace's, for the recordings' headers
 */
public record CalibrationWorkspace(Path folder, List<String> train, String version) {
    private static final int MOST_MODELS = 50;
    private static final int MOST_ENTRIES = 2000;
    private static final String CALIBRATION = "calibration-";

    /** A name that nothing has yet. */
    Path newCalibration() {
        return unused(
                folder,
                CALIBRATION
                        + DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT)
                                .format(LocalDateTime.now(ZoneId.systemDefault())),
                "");
    }

    static Path unused(Path in, String stem, String ending) {
        Path path = in.resolve(stem + ending);
        for (int n = 2; Files.exists(path, LinkOption.NOFOLLOW_LINKS); n++) {
            path = in.resolve(stem + "-" + n + ending);
        }
        return path;
    }

    /** The models in the folder and in its calibrations, newest first, by their paths from the folder. */
    List<String> models() {
        return entries(folder).stream()
                .flatMap(
                        entry -> String.valueOf(entry.getFileName()).startsWith(CALIBRATION) && Files.isDirectory(entry)
                                ? entries(entry).stream()
                                : Stream.of(entry))
                .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".brace"))
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                .limit(MOST_MODELS)
                .map(file -> folder.relativize(file).toString())
                .toList();
    }

    private static List<Path> entries(Path in) {
        try (Stream<Path> entries = Files.list(in)) {
            return entries.limit(MOST_ENTRIES).toList();
        } catch (IOException | UncheckedIOException notYetThere) {
            return List.of();
        }
    }
}
