package dev.brace.app.demo;

import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Provides the demo's model. It is trained once on a simulated calibration, and then kept in the user's cache folder.
 */
public final class DemoModel {
    /**
     * The calibration simulates the same person as the demo does, with another seed. With few slips it trains quickly.
     */
    private static final SimulationSettings CALIBRATION =
            SimulationSettings.of(1, 120).withSlipsEvery(12, 16);

    private static final TrainingPlan PLAN = TrainingPlan.of(WalkingSimulation.SLIP);

    private DemoModel() {}

    /** Returns Brace's folder in the platform's cache directory. */
    public static Path defaultCacheFolder() {
        return Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
                .map(System::getenv)
                .filter(Objects::nonNull)
                .map(Path::of)
                .filter(Path::isAbsolute)
                .findFirst()
                .orElse(Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("brace");
    }

    public static Model train(Progress progress) {
        return ModelTrainer.train(List.of(new WalkingSimulation(CALIBRATION)), PLAN, progress);
    }

    /**
     * Reads the cached model, or trains one and caches it. If the cache cannot be used, the model is simply trained
     * again.
     */
    public static Model loadOrTrain(Path folder, Supplier<Model> trainer, Consumer<String> log) throws IOException {
        Path file = folder.resolve("demo-" + cacheKey() + ".brace");
        if (Files.exists(file)) {
            try {
                return ModelFile.read(file);
            } catch (BadInputException damaged) {
                log.accept("The cached model is damaged.");
            }
        }
        log.accept("Training on a simulated calibration walk. The model is kept for next time, in " + folder + ".");
        Model model = trainer.get();
        try {
            Files.createDirectories(folder);
            Files.deleteIfExists(file);
            ModelFile.write(model, file);
        } catch (IOException | BadInputException e) {
            log.accept("The model could not be saved in " + folder + ", so the next demo will train again.");
        }
        return model;
    }

    /** Returns a key that changes with the settings above, and with the code that simulates, filters and trains. */
    private static String cacheKey() throws IOException {
        CRC32 checksum = new CRC32();
        addClassFiles(checksum, DemoModel.class, "dev/brace/app/demo/DemoModel.class");
        addClassFiles(checksum, WalkingSimulation.class, "dev/brace/app/simulator");
        addClassFiles(checksum, Recording.class, "dev/brace/dsp");
        addClassFiles(checksum, Model.class, "dev/brace/model");
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    private static void addClassFiles(CRC32 checksum, Class<?> member, String resourcePath) throws IOException {
        Path codeLocation;
        try {
            codeLocation = Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
        try (FileSystem jar = Files.isDirectory(codeLocation) ? null : FileSystems.newFileSystem(codeLocation);
                Stream<Path> files =
                        Files.walk(jar == null ? codeLocation.resolve(resourcePath) : jar.getPath(resourcePath))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                checksum.update(Files.readAllBytes(file));
            }
        }
    }
}
