package dev.brace.model.file;

import dev.brace.model.Model;

import java.nio.file.Path;

/** Where a {@link Model} is stored. */
public final class ModelFile {
    private static final ChecksummedFile<Model> KIND =
            new ChecksummedFile<>(Model.class, "brace-model", 1, "model", "brace train");

    private ModelFile() {}

    /** Whether the file begins as a model does, whole or not. */
    public static boolean isModel(Path file) {
        return KIND.matches(file);
    }

    public static Model read(Path file) {
        return KIND.read(file);
    }

    /** Writes the whole file or nothing, and never over another. */
    public static void write(Model model, Path file) {
        KIND.write(model, file);
    }
}
