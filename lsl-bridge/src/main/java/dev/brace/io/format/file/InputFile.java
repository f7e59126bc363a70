package dev.brace.io.format.file;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Wraps an open file that any number of cursors may read at once. Every failure becomes a message that names the file.
 */
public final class InputFile implements AutoCloseable {
    private final Path path;
    // A FileChannel is not used, because an interrupt of one reading thread would close it for all of them.
    private final RandomAccessFile file;
    private final long size;

    private InputFile(Path path) throws IOException {
        this.path = path;
        this.size = Files.size(path);
        this.file = new RandomAccessFile(path.toFile(), "r");
    }

    /** Opens a file. It refuses a path that is missing, empty, unreadable or not a regular file. */
    public static InputFile open(Path path) {
        if (Files.isDirectory(path)) {
            throw error(path, "this is a folder. Name a file in it.");
        }
        if (!Files.isRegularFile(path)) {
            throw error(
                    path,
                    Files.exists(path)
                            ? "this is a pipe or a device. Save it as a file first."
                            : "no such file. Check the name and the folder.");
        }
        try {
            if (Files.size(path) == 0) {
                throw error(path, "the file is empty. Copy or export it again.");
            }
            return new InputFile(path);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /**
     * Opens the file and passes it to a reader, whose recording then owns it. The file is closed if the reader fails.
     */
    public static Recording read(Path path, Function<InputFile, Recording> reader) {
        InputFile file = open(path);
        try {
            return reader.apply(file);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /**
     * Returns the file of this name in the same folder. If no name matches exactly, case is ignored, as it is on
     * Windows.
     */
    public static Optional<Path> findSibling(Path path, String name) {
        String[] names = path.toAbsolutePath().resolveSibling(".").toFile().list();
        return Stream.ofNullable(names)
                .flatMap(Arrays::stream)
                .filter(name::equalsIgnoreCase)
                .min(Comparator.comparing((String found) -> !found.equals(name)).thenComparing(found -> found))
                .map(path::resolveSibling);
    }

    public Path path() {
        return path;
    }

    /** Returns the size in bytes at the time the file was opened. */
    public long size() {
        return size;
    }

    /** Returns {@code length} bytes from a position on, or as many as there are. */
    public byte[] bytes(long position, int length) {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(length, size - position))];
        readFully(position, bytes, bytes.length);
        return bytes;
    }

    synchronized void readFully(long position, byte[] into, int length) {
        try {
            file.seek(position);
            file.readFully(into, 0, length);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Returns an exception that names this file, for the caller to throw. */
    public BadInputException error(String causeAndFix) {
        return error(path, causeAndFix);
    }

    public static BadInputException error(Path path, String causeAndFix) {
        return new BadInputException(FileText.printable(path + ": " + causeAndFix));
    }

    private static BadInputException unreadable(Path path, IOException e) {
        return error(path, "cannot be read (" + e + "). Check its permissions, and that it is not being replaced.");
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Returns the same path for every path that leads to one file, also through links. */
    public static Path canonicalPath(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThere) {
            return path.toAbsolutePath().normalize();
        }
    }
}
