package dev.brace.bench.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The entry point that Jazzer calls. The system property {@code target} chooses the decoder. */
public final class Fuzz {
    private static final Map<String, Supplier<FuzzTarget>> TARGETS = withFileReaders(Map.of(
            "request", RequestTarget::new,
            "feed", FeedTarget::new,
            "samples", SampleTarget::new,
            "xml", XmlTarget::new,
            "query", QueryTarget::new,
            "datagrams", DatagramTarget::new,
            "frames", FrameTarget::new,
            "commands", CommandTarget::new));

    private Fuzz() {}

    private static Map<String, Supplier<FuzzTarget>> withFileReaders(Map<String, Supplier<FuzzTarget>> decoders) {
        Map<String, Supplier<FuzzTarget>> all = new HashMap<>(decoders);
        for (FileTarget.Kind kind : FileTarget.Kind.values()) {
            all.put(kind.name().toLowerCase(Locale.ROOT), () -> new FileTarget(kind));
        }
        return all;
    }

    /** Writes each target's seeds to a folder of its name, inside the given one. */
    public static void main(String[] args) throws IOException {
        for (Map.Entry<String, Supplier<FuzzTarget>> target : TARGETS.entrySet()) {
            Path folder = Files.createDirectories(Path.of(args[0], target.getKey()));
            List<byte[]> seeds = target.getValue().get().seeds().toList();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(folder.resolve("seed-" + i), seeds.get(i));
            }
        }
    }

    /** Loads and instruments the target's classes now, so that this does not count against the first input's time. */
    public static void fuzzerInitialize() throws IOException {
        for (byte[] seed : SelectedTarget.TARGET.seeds().toList()) {
            SelectedTarget.TARGET.check(seed);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        SelectedTarget.TARGET.check(input);
    }

    private static final class SelectedTarget {
        static final FuzzTarget TARGET = Objects.requireNonNull(TARGETS.get(System.getProperty("target")))
                .get();
    }
}
