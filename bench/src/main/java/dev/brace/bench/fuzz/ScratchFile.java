package dev.brace.bench.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** A file for a reader to open, in a temporary folder that is deleted when the JVM exits. */
final class ScratchFile {
    final Path path;

    /** The folder also gets the other files of the formats that use several. */
    ScratchFile(String name) {
        try {
            Path folder = Files.createTempDirectory("brace-fuzz");
            folder.toFile().deleteOnExit();
            path = folder.resolve(name);
            path.toFile().deleteOnExit();
            for (Map.Entry<String, byte[]> companion :
                    FileSeeds.companionFiles().entrySet()) {
                Files.write(folder.resolve(companion.getKey()), companion.getValue())
                        .toFile()
                        .deleteOnExit();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Replaces the file. Writing over it would be far slower, because ext4 then flushes it to the disk. */
    Path write(byte[] bytes) {
        try {
            Files.deleteIfExists(path);
            return Files.write(path, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a parser of text that saves the text and gives the file to a reader. */
    Consumer<String> readWith(Consumer<Path> reader) {
        return text -> reader.accept(write(FuzzTarget.bytes(text)));
    }
}
