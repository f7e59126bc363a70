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

/** The demo's model: trained once on a simulated calibration, then kept in the user's cache. */
public final class DemoModel {
    /** The same person as in the demo, on another day. */
    private static final SimulationSettings CALIBRATION = SimulationSettings.of(1, 400).withSlipsEvery(4, 8);

    private static final TrainingPlan PLAN = TrainingPlan.of(WalkingSimulation.SLIP);

    private DemoModel() {}

    /** The platform's folder for files that can be made again. */
    public static Path usualCache() {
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

    /** Reads the cached model, or has one trained and caches it. A cache that cannot be used only costs time. */
    public static Model cachedIn(Path folder, Supplier<Model> trainer, Consumer<String> log) throws IOException {
        Path file = folder.resolve("demo-" + key() + ".brace");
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

    /** Changes with the settings above, and with the code that simulates, filters and trains. */
    private static String key() throws IOException {
        CRC32 sum = new CRC32();
        addCode(sum, DemoModel.class, "dev/brace/app/demo/DemoModel.class");
        addCode(sum, WalkingSimulation.class, "dev/brace/app/simulator");
        addCode(sum, Recording.class, "dev/brace/dsp");
        addCode(sum, Model.class, "dev/brace/model");
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }

    private static void addCode(CRC32 sum, Class<?> member, String below) throws IOException {
        Path home;
        try {
            home = Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
        try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home);
                Stream<Path> files = Files.walk(jar == null ? home.resolve(below) : jar.getPath(below))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                sum.update(Files.readAllBytes(file));
            }
        }
    }
}
