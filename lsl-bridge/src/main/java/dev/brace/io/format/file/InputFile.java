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

/** An open file that any number of cursors read at once. Every failure becomes a message that names the file. */
public final class InputFile implements AutoCloseable {
    private final Path path;
    // Not a FileChannel, which an interrupt of one reading thread would close for all of them.
    private final RandomAccessFile file;
    private final long size;

    private InputFile(Path path) throws IOException {
        this.path = path;
        this.size = Files.size(path);
        this.file = new RandomAccessFile(path.toFile(), "r");
    }

    /** Refuses what is missing, empty, unreadable or not a file. */
    public static InputFile open(Path path) {
        if (Files.isDirectory(path)) {
            throw problem(path, "this is a folder. Name a file in it.");
        }
        if (!Files.isRegularFile(path)) {
            throw problem(
                    path,
                    Files.exists(path)
                            ? "this is a pipe or a device. Save it as a file first."
                            : "no such file. Check the name and the folder.");
        }
        try {
            if (Files.size(path) == 0) {
                throw problem(path, "the file is empty. Copy or export it again.");
            }
            return new InputFile(path);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Hands the open file to a reader, whose recording then owns it; closes it if the reader fails. */
    public static Recording read(Path path, Function<InputFile, Recording> reader) {
        InputFile file = open(path);
        try {
            return reader.apply(file);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** The file of this name in the same folder. Ignores case when it must, as the Windows computer did. */
    public static Optional<Path> beside(Path path, String name) {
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

    /** In bytes, when it was opened. */
    public long size() {
        return size;
    }

    /** The bytes from a position on: {@code length} of them, or as many as there are. */
    public byte[] bytes(long position, int length) {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(length, size - position))];
        fill(position, bytes, bytes.length);
        return bytes;
    }

    synchronized void fill(long position, byte[] into, int length) {
        try {
            file.seek(position);
            file.readFully(into, 0, length);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** An error about this file, to be thrown. */
    public BadInputException problem(String causeAndCure) {
        return problem(path, causeAndCure);
    }

    public static BadInputException problem(Path path, String causeAndCure) {
        return new BadInputException(FileText.printable(path + ": " + causeAndCure));
    }

    private static BadInputException unreadable(Path path, IOException e) {
        return problem(path, "cannot be read (" + e + "). Check its permissions, and that it is not being replaced.");
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** The same for every path that leads to one file, through links too. */
    public static Path identity(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThere) {
            return path.toAbsolutePath().normalize();
        }
    }
}
