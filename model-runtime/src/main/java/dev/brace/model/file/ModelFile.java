package dev.brace.model.file;

import dev.brace.model.Model;
import java.nio.file.Path;

/** Reads and writes a {@link Model}. */
public final class ModelFile {
    private static final ChecksummedFile<Model> FORMAT =
            new ChecksummedFile<>(Model.class, "brace-model", 2, "model", "brace train");

    private ModelFile() {}

    /** Returns whether the file has a model's header, even if the rest is damaged. */
    public static boolean isModel(Path file) {
        return FORMAT.matches(file);
    }

    public static Model read(Path file) {
        return FORMAT.read(file);
    }

    /** Writes the whole file or nothing, and never over another. */
    public static void write(Model model, Path file) {
        FORMAT.write(model, file);
    }
}
