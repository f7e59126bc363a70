package dev.brace.app.cli;

import dev.brace.model.network.Architecture;
import dev.brace.model.training.Cleaning;
import dev.brace.model.training.Layout;
import dev.brace.model.training.Preset;
import dev.brace.model.training.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the networks are made. */
final class RecipeOptions {
    @Option(
            names = "--arch",
            paramLabel = "A",
            description = "cnn (default), gru, lstm, cnn-lstm, cnn-gru, eegnet or lda.")
    Architecture architecture = Recipe.DEFAULT.architecture();

    @Option(names = "--preset", paramLabel = "P", description = "brace (default) or slip-study.")
    Preset preset = Preset.BRACE;

    @Option(
            names = "--layout",
            paramLabel = "L",
            description = "EEG channels: all (default), five, two, or labels as in Fz,Cz.")
    String layout = "all";

    @Option(names = "--batch", paramLabel = "N", description = "Windows in a training batch. Default: the preset's.")
    @Nullable
    Integer batch;

    @Option(
            names = "--overlap",
            paramLabel = "PERCENT",
            description = "Overlap of training windows. Default: the preset's.")
    @Nullable
    Integer overlap;

    @Option(
            names = "--clean",
            split = ",",
            paramLabel = "STEP",
            description = "Steps on the EEG, stored in the model: asr, ica, laplacian, components. Default: none.")
    List<Cleaning> cleaning = new ArrayList<>();

    Recipe recipe() {
        Recipe usual = Recipe.of(preset);
        return new Recipe(
                preset,
                architecture,
                Layout.parse(layout),
                batch != null ? batch : usual.batch(),
                overlap != null ? overlap : usual.overlapPercent(),
                Set.copyOf(cleaning));
    }
}
