package dev.brace.app.cli;

import dev.brace.dsp.signal.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks an output path before the long work that will fill it. */
final class NewFile {
    private NewFile() {}

    static void require(Path file) {
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists already. Choose another name, or remove it.");
        }
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new BadInputException("cannot write " + file + ". Check that its folder exists and is writable.");
        }
    }
}
