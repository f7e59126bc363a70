package dev.brace.io.format.file;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Derives the name of one file from that of another, and finds names that are not taken. */
public final class FileNames {
    private FileNames() {}

    /** Returns a file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Returns an unused path in a folder. If the plain name is taken, it is numbered, as in {@code model-2.brace}. */
    public static Path unusedPath(Path folder, String stem, String extension) {
        return unusedPath(folder, stem, '-', extension);
    }

    /** Returns an unused path, with the given separator before any number. */
    public static Path unusedPath(Path folder, String stem, char separator, String extension) {
        Path path = folder.resolve(stem + extension);
        for (int number = 2; Files.exists(path, LinkOption.NOFOLLOW_LINKS); number++) {
            path = folder.resolve(stem + separator + number + extension);
        }
        return path;
    }
}
