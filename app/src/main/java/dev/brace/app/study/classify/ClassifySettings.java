package dev.brace.app.study.classify;

import dev.brace.dsp.features.FeatureExtractor;
import dev.brace.dsp.ica.IcaMethod;
import dev.brace.dsp.signal.Labels;
import dev.brace.model.study.state.ClassifierKind;
import dev.brace.model.study.state.FoldSplitter;
import java.util.List;
import java.util.Optional;

/**
 * Holds the settings of a classification study.
 *
 * @param channels the EEG channels to use; empty for all those of the first recording
 * @param classes the class definitions as typed; empty for one class per condition
 * @param unstableClasses the classes that a saved model alerts on; empty if no model is to be saved
 */
public record ClassifySettings(
        Segmentation segmentation,
        List<String> channels,
        Optional<IcaMethod> ica,
        FeatureExtractor features,
        List<String> classes,
        List<ClassifierKind> classifiers,
        FoldSplitter folds,
        int selectedFeatureCount,
        int epochs,
        boolean shuffled,
        long seed,
        List<String> unstableClasses) {
    public ClassifySettings {
        boolean gait = segmentation.kind() == Segmentation.Kind.GAIT;
        require(folds.blocks() >= 2 && folds.blocks() <= 20, "--blocks takes 2 to 20.");
        require(selectedFeatureCount >= 1, "--select takes 1 or more.");
        require(epochs >= 1 && epochs <= 1000, "--epochs takes 1 to 1000.");
        require(!classifiers.isEmpty(), "--classifiers needs at least one, such as forest.");
        require(
                channels.stream().map(Labels::channelKey).distinct().count() == channels.size(),
                "--channels names a channel twice. Name each once.");
        require(
                !gait || ica.isEmpty(),
                "gait cycles are cut as they are live, without ICA. Leave out --ica, or use --segments window.");
        require(gait || unstableClasses.isEmpty(), "a saved model classifies gait cycles. Add --segments gait.");
        require(!shuffled || unstableClasses.isEmpty(), "a model of shuffled labels is of no use. Leave out --save.");
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
