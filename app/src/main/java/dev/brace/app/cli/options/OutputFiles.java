package dev.brace.app.cli.options;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Names, checks and writes output files. An existing file is never replaced. */
public final class OutputFiles {
    private OutputFiles() {}

    /** Returns an unused path in the working directory. A number is added if the plain name is taken. */
    public static Path unusedPath(String stem, String extension) {
        return FileNames.unusedPath(Path.of(""), stem, extension);
    }

    public static void writeNew(Path file, String text) {
        try {
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write " + file + ". Check that it is new and that its disk has room.", e);
        }
    }

    /** Checks that a path can be created, so that a mistake is found before the long work that produces the file. */
    public static void requireCreatable(Path file) {
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists already. Choose another name, or remove it.");
        }
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new BadInputException("cannot write " + file + ". Check that its folder exists and is writable.");
        }
    }
}
