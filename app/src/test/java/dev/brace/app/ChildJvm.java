package dev.brace.app;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Builds the command for another JVM that has the tests' class path and starts quickly. */
public final class ChildJvm {
    private ChildJvm() {}

    /** Takes any further options for Java, then the main class or source file, then the program's arguments. */
    public static List<String> command(Object... words) {
        Stream<Object> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"));
        return Stream.concat(java, Stream.of(words)).map(Object::toString).toList();
    }
}
