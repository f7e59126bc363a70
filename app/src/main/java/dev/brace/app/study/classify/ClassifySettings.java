package dev.brace.app.study.classify;

import dev.brace.dsp.features.FeatureExtractor;
import dev.brace.dsp.ica.IcaMethod;
import dev.brace.dsp.signal.Labels;
import dev.brace.model.study.state.ClassifierKind;
import dev.brace.model.study.state.FoldSplitter;

import java.util.List;
import java.util.Optional;

/**
 * What the user chose.
 *
 * @param channels none for all those of the first recording
 * @param classes as typed; none for a class for each condition
 * @param unstable the classes that a saved model alerts on; none if no model is wanted
 */
public record ClassifySettings(
        Segmentation cutting,
        List<String> channels,
        Optional<IcaMethod> ica,
        FeatureExtractor features,
        List<String> classes,
        List<ClassifierKind> classifiers,
        FoldSplitter folds,
        int selected,
        int epochs,
        boolean shuffled,
        long seed,
        List<String> unstable) {
    public ClassifySettings {
        boolean gait = cutting.kind() == Segmentation.Kind.GAIT;
        require(folds.blocks() >= 2 && folds.blocks() <= 20, "--blocks takes 2 to 20.");
        require(selected >= 1, "--select takes 1 or more.");
        require(epochs >= 1 && epochs <= 1000, "--epochs takes 1 to 1000.");
        require(!classifiers.isEmpty(), "--classifiers needs at least one, such as forest.");
        require(
                channels.stream().map(Labels::key).distinct().count() == channels.size(),
                "--channels names a channel twice. Name each once.");
        require(
                !gait || ica.isEmpty(),
                "gait cycles are cut as they are live, without ICA. Leave out --ica, or use --segments window.");
        require(gait || unstable.isEmpty(), "a saved model judges gait cycles. Add --segments gait.");
        require(!shuffled || unstable.isEmpty(), "a model of shuffled labels is of no use. Leave out --save.");
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }
}
