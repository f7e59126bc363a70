package dev.brace.app.cli.model;

import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.settings.CleaningStep;
import dev.brace.model.training.settings.ElectrodeLayout;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Preset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Declares the options that say how the networks are built and trained. */
final class RecipeOptions {
    @Option(
            names = "--arch",
            paramLabel = "A",
            description = "cnn (default), gru, lstm, cnn-lstm, cnn-gru, eegnet or lda.")
    Architecture architecture = NetworkSettings.DEFAULT.architecture();

    @Option(
            names = "--preset",
            paramLabel = "P",
            description = "brace (default), slip-study, or falls for an IMU among daily activities.")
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
    List<CleaningStep> cleaning = new ArrayList<>();

    NetworkSettings recipe() {
        NetworkSettings presetDefault = NetworkSettings.of(preset);
        return new NetworkSettings(
                preset,
                architecture,
                ElectrodeLayout.parse(layout),
                batch != null ? batch : presetDefault.batch(),
                overlap != null ? overlap : presetDefault.overlapPercent(),
                Set.copyOf(cleaning));
    }
}
