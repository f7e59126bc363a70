package dev.brace.app.study.clean;

import dev.brace.dsp.asr.AsrCalibration;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.ica.ArtefactRemoval;
import dev.brace.dsp.ica.ComponentScores;
import dev.brace.dsp.ica.IcaDecomposition;
import dev.brace.dsp.ica.IcaMethod;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.scalp.RobustReference;
import dev.brace.dsp.signal.Signal;
import dev.brace.model.training.settings.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Holds one recording's EEG before and after cleaning, with the result of each method.
 *
 * @param before the filtered, repaired and referenced EEG that every method starts from
 * @param after the chosen method's output, without the Laplacian
 * @param methodResults each method's result, with the chosen method first
 */
record CleanedEeg(
        CleanSettings plan,
        Map<String, String> badWithReason,
        Signal before,
        Signal after,
        List<MethodResult> methodResults) {
    private record MethodOutput(double[][] values, List<MethodResult.Component> components) {}

    static CleanedEeg of(Signal eeg, CleanSettings plan, Progress progress) {
        RobustReference reference = RobustReference.of(eeg);
        Signal before = ZeroPhaseFilter.apply(reference.signal(), plan.filters());
        List<CleaningMethod> methods = plan.methods();
        double[][] afterAsr = plan.asrFirst() || methods.contains(CleaningMethod.ASR)
                ? AsrCalibration.fit(before.values(), before.rateHz(), plan.asrCutoff())
                        .clean(before.values())
                : before.values();
        Signal forIca = plan.asrFirst() ? before.withValues(afterAsr) : before;
        long icaCount =
                methods.stream().filter(method -> method.ica().isPresent()).count();
        Signal after = before;
        List<MethodResult> methodResults = new ArrayList<>();
        for (CleaningMethod method : methods) {
            boolean chosen = method == plan.method();
            MethodOutput output = method.ica()
                    .map(ica -> cleanByIca(ica, forIca, plan, chosen, progress.part(1.0 / icaCount)))
                    .orElse(new MethodOutput(method == CleaningMethod.ASR ? afterAsr : before.values(), List.of()));
            double[] correlations = new double[output.values.length];
            Arrays.setAll(correlations, c -> RowMatrices.correlation(before.values()[c], output.values[c]));
            methodResults.add(new MethodResult(method, output.components, correlations));
            after = chosen ? before.withValues(output.values) : after;
        }
        return new CleanedEeg(plan, reference.badWithReason(), before, after, methodResults);
    }

    MethodResult chosen() {
        return methodResults.get(0);
    }

    private static MethodOutput cleanByIca(
            IcaMethod ica, Signal eeg, CleanSettings plan, boolean chosen, Progress progress) {
        IcaDecomposition unmixing = ica.fit(eeg.values(), eeg.rateHz(), plan.seed(), progress::advance);
        List<ComponentScores> scores =
                ComponentScores.of(unmixing, eeg.values(), eeg.rateHz(), eeg.labels(), eeg.rateHz());
        BitSet byScore = ComponentScores.artefacts(scores, plan.threshold());
        BitSet removed = chosen ? plan.applyOverrides(byScore, scores.size()) : byScore;
        double total = IntStream.range(0, scores.size())
                .mapToDouble(unmixing::variance)
                .sum();
        return new MethodOutput(
                ArtefactRemoval.of(unmixing, scores, plan.threshold(), removed).apply(eeg.values(), eeg.rateHz()),
                IntStream.range(0, scores.size())
                        .mapToObj(k -> new MethodResult.Component(
                                k + 1,
                                unmixing.scalpMap(k),
                                unmixing.variance(k) / total,
                                scores.get(k),
                                removed.get(k),
                                removed.get(k) != byScore.get(k)))
                        .toList());
    }
}
