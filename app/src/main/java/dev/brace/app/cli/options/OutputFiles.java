package dev.brace.app.cli.options;

import dev.brace.dsp.signal.BadInputException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Output files, which never replace another. */
public final class OutputFiles {
    private OutputFiles() {}

    /** A name in the working directory, numbered if the plain one is taken. */
    public static Path unused(String stem, String ending) {
        Path file = Path.of(stem + ending);
        for (int number = 2; Files.exists(file); number++) {
            file = Path.of(stem + "-" + number + ending);
        }
        return file;
    }

    public static void write(Path file, String text) {
        try {
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write " + file + ". Check that it is new and that its disk has room.", e);
        }
    }

    /** Checks a path before the long work that will fill it. */
    public static void require(Path file) {
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists already. Choose another name, or remove it.");
        }
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new BadInputException("cannot write " + file + ". Check that its folder exists and is writable.");
        }
    }
}
