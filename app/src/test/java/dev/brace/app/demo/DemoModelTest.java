package dev.brace.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.daemon.LiveFixtures;
import dev.brace.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoModelTest {
    private final List<String> log = new ArrayList<>();
    private int trainingCount;

    @Test
    void trainsOnceAndAgainOnlyWhenTheCacheIsDamaged(@TempDir Path home) throws IOException {
        Path cache = home.resolve("new folder");
        load(cache);
        assertThat(load(cache).sensors()).isEqualTo(LiveFixtures.MODEL.sensors());
        assertThat(trainingCount).isOne();

        try (Stream<Path> files = Files.list(cache)) {
            Path file = files.findFirst().orElseThrow();
            Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
        }
        load(cache);
        load(cache);
        assertThat(trainingCount).isEqualTo(2);
    }

    @Test
    void returnsTheModelWhenTheCacheCannotBeWritten(@TempDir Path home) throws IOException {
        assertThat(load(Files.createFile(home.resolve("a file")))).isSameAs(LiveFixtures.MODEL);
        assertThat(log).last().asString().contains("could not be saved");
    }

    private Model load(Path cache) throws IOException {
        return DemoModel.loadOrTrain(
                cache,
                () -> {
                    trainingCount++;
                    return LiveFixtures.MODEL;
                },
                log::add);
    }
}
