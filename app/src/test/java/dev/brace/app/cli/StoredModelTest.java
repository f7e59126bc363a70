package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.window.SlidingWindow;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.Projector;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.RmsCheck;
import dev.brace.model.file.ModelFile;
import dev.brace.model.inference.network.Scorer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks that a saved model always opens and gives the scores that it gave then, because its thresholds were set on
 * those scores. The first file holds a CNN for each sensor, trained on a simulated walk. The expected scores were
 * recorded when it was saved.
 */
class StoredModelTest {
    @Test
    void formatOneStillOpensCompletelyAndScoresTheSame(@TempDir Path folder) throws IOException {
        Path stored = Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-1.brace");
        Model model = ModelFile.read(stored);
        ModelFile.write(model, folder.resolve("again"));

        assertThat(ModelFile.read(folder.resolve("again")))
                .usingRecursiveComparison()
                .isEqualTo(model);
        assertThat(model.provenance().event()).isEqualTo("slip");
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(input -> meanScore(model, input))
                        .toArray())
                .containsExactly(new double[] {-8.2978, -5.3891, -4.5028}, within(1e-3));
    }

    /**
     * The stored model reads eight electrodes and an IMU. Its alerts on another walk were recorded when it was saved.
     */
    @Test
    void formatTwoOpensCompletelyAndAlertsTheSame(@TempDir Path folder) throws IOException {
        Path stored = Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-2.brace");
        Model model = ModelFile.read(stored);
        ModelFile.write(model, folder.resolve("again"));
        assertThat(ModelFile.read(folder.resolve("again")))
                .usingRecursiveComparison()
                .isEqualTo(model);

        DoubleStream.Builder alertsS = DoubleStream.builder();
        new Detector(model, Engine.FROZEN, (kind, timeS, confidence, sensors) -> alertsS.add(timeS))
                .play(new WalkingSimulation(SimulationSettings.of(2, 40).withEeg(250, 8)));
        assertThat(alertsS.build().toArray())
                .containsExactly(new double[] {11.46, 11.6, 22.26, 22.38, 32.14, 32.26}, within(1e-3));
    }

    /** The stored model is a linear detector after ASR, ICA and the Laplacian. */
    @Test
    void formatOneWithCleaningStillScoresTheSame() {
        Model model = ModelFile.read(
                Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-1-cleaning.brace"));
        assertThat(meanScore(model, 0)).isCloseTo(-22.7772, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aModelThatAnEditorSavedAgainIsTheSameModel(String encoding, @TempDir Path folder) throws IOException {
        Path stored = Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-1.brace");
        String text = "\ufeff" + Files.readString(stored).replace("\n", "\r\n");
        Path again = Files.write(folder.resolve("again"), text.getBytes(encoding));
        assertThat(ModelFile.read(again)).usingRecursiveComparison().isEqualTo(ModelFile.read(stored));
    }

    /** Returns an input's mean score on noise. The noise has a burst in it, so that every adaptive stage takes part. */
    private static double meanScore(Model model, int input) {
        DoubleStream.Builder scores = DoubleStream.builder();
        Input modelInput = model.inputs().get(input);
        List<Channel> channels = modelInput.source().channels();
        InputFault fault = new InputFault(channels);
        // The stages are joined here, because the detector would rightly interpolate electrodes in noise that is not
        // EEG.
        RmsCheck check = new RmsCheck(modelInput.sensor(), modelInput.sizes(), Model.RATE_HZ, fault);
        Projector projector = new Projector(modelInput.projection());
        SlidingWindow window =
                new SlidingWindow(Model.WINDOW_STEPS, modelInput.projection().outputs());
        Scorer scorer = Engine.FROZEN.load(modelInput.network());
        InputPipeline pipeline = new InputPipeline(
                modelInput.source(),
                new StreamSpec("noise", modelInput.sensor().id(), 250, channels),
                Model.RATE_HZ,
                fault,
                (timeS, sample, unfiltered, samplesSinceReset) -> {
                    int validSamples = check.validSamples(sample, samplesSinceReset);
                    window.push(projector.apply(sample, validSamples));
                    if (validSamples == Model.RATE_HZ) {
                        scores.add(scorer.score(window.values(), window.offset()));
                    }
                    return true;
                });
        Random random = new Random(1);
        double[] values = new double[modelInput.sizes().length];
        for (int i = 0; i < 2500; i++) {
            double gain = i / 100 == 15 ? 8 : 1;
            Arrays.setAll(values, c -> gain * modelInput.sizes()[c] * random.nextGaussian());
            pipeline.push(i / 250.0, values);
        }
        return scores.build().average().orElseThrow();
    }
}
