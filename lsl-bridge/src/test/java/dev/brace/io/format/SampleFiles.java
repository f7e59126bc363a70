package dev.brace.io.format;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/** Locates the files that {@code samples/make.py} wrote. */
public final class SampleFiles {
    private SampleFiles() {}

    public static Path named(String name) {
        try {
            return Path.of(SampleFiles.class.getResource("/samples/" + name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Writes a copy to the folder, after applying a change to its bytes as a little-endian buffer. */
    public static Path modifiedCopy(String name, Path folder, Consumer<ByteBuffer> change) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(named(name))).order(ByteOrder.LITTLE_ENDIAN);
        change.accept(bytes);
        return Files.write(folder.resolve(name), Arrays.copyOf(bytes.array(), bytes.limit()));
    }
}
