package dev.brace.bench.fuzz;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.detector.Engine;
import dev.brace.model.file.ChecksummedFile;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Fuzzes the JSON of a model file, with its checksum corrected. The file must be refused, or give a model whose
 * networks can be run.
 */
final class ModelTarget implements FuzzTarget {
    private static final Path FIXTURES = Path.of(System.getProperty("brace.root", "."), "app/src/test/resources");

    private final ScratchFile file = new ScratchFile("a.brace");

    @Override
    public Stream<byte[]> seeds() {
        return Stream.of("format-1-cleaning.brace", "format-2.brace").map(name -> {
            try {
                return FuzzTarget.bytes(
                        Files.readAllLines(FIXTURES.resolve(name)).get(1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Override
    public void check(byte[] input) throws IOException {
        String json = FuzzTarget.text(input);
        Model model;
        try {
            model = ModelFile.read(
                    file.write(FuzzTarget.bytes("brace-model 2 " + ChecksummedFile.digest(json) + "\n" + json)));
        } catch (BadInputException refused) {
            return;
        }
        for (Input each : model.inputs()) {
            Engine.FROZEN
                    .load(each.network())
                    .score(new float[each.network().input().size()], 0);
        }
    }
}
