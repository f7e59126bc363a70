package dev.brace.io.format;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/** The files that {@code samples/make.py} wrote. */
public final class SampleFiles {
    private SampleFiles() {}

    public static Path named(String name) {
        try {
            return Path.of(SampleFiles.class.getResource("/samples/" + name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A copy in the folder, with its little-endian bytes changed. */
    public static Path altered(String name, Path folder, Consumer<ByteBuffer> change) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(named(name))).order(ByteOrder.LITTLE_ENDIAN);
        change.accept(bytes);
        return Files.write(folder.resolve(name), Arrays.copyOf(bytes.array(), bytes.limit()));
    }
}
