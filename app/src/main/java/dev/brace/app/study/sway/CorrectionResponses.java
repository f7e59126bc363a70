package dev.brace.app.study.sway;

import dev.brace.dsp.sway.FrontoCentralComponent;
import dev.brace.dsp.sway.NegativePeaks;
import dev.brace.dsp.sway.PosturalCorrection;
import dev.brace.model.study.sway.SwayEpoch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Holds one recording's EEG responses around its corrections.
 *
 * @param correctionsDuringEeg the corrections that the EEG covers, since it may be shorter than the plate's stream
 * @param epochs the epoch before each N1 and each control peak
 * @param correctionEpochs one epoch for each correction, taken before the middle of the N1 search window and labelled
 *     by whether an N1 was found
 */
record CorrectionResponses(
        SwayAnalysis analysis,
        FrontoCentralComponent component,
        NegativePeaks peaks,
        List<PosturalCorrection> correctionsDuringEeg,
        List<SwayEpoch> epochs,
        List<SwayEpoch> correctionEpochs) {
    static CorrectionResponses of(SwayAnalysis analysis, FrontoCentralComponent component) {
        NegativePeaks peaks = NegativePeaks.of(component.courseUv());
        List<SwayEpoch> epochs = new ArrayList<>();
        List<SwayEpoch> correctionEpochs = new ArrayList<>();
        Set<Double> usedN1TimesS = new HashSet<>();
        for (PosturalCorrection correction : analysis.corrections()) {
            Optional<Double> n1S = peaks.n1S(correction.turnS());
            n1S.filter(usedN1TimesS::add)
                    .ifPresent(
                            timeS -> epochs.add(SwayEpoch.before(analysis.person(), timeS, true, analysis.measures())));
            double middleS = correction.turnS() - (NegativePeaks.MAX_LEAD_S + NegativePeaks.MIN_LEAD_S) / 2;
            if (!Double.isNaN(component.courseUv().at(middleS))) {
                correctionEpochs.add(
                        SwayEpoch.before(analysis.person(), middleS, n1S.isPresent(), analysis.measures()));
            }
        }
        for (double timeS : peaks.controlPeaksS(analysis.corrections())) {
            epochs.add(SwayEpoch.before(analysis.person(), timeS, false, analysis.measures()));
        }
        epochs.sort(Comparator.comparingDouble(SwayEpoch::timeS));
        Predicate<SwayEpoch> incomplete =
                epoch -> analysis.measures().keySet().stream().anyMatch(measure -> Double.isNaN(epoch.value(measure)));
        epochs.removeIf(incomplete);
        correctionEpochs.removeIf(incomplete);
        return new CorrectionResponses(
                analysis, component, peaks, peaks.coveredByEeg(analysis.corrections()), epochs, correctionEpochs);
    }

    long epochCount(boolean n1) {
        return epochs.stream().filter(epoch -> epoch.n1() == n1).count();
    }

    /** Returns the mean time by which the N1s precede the turn of their corrections. */
    double meanN1LeadMs() {
        return analysis.corrections().stream()
                .flatMap(correction -> peaks.n1S(correction.turnS()).map(n1S -> correction.turnS() - n1S).stream())
                .mapToDouble(leadS -> 1e3 * leadS)
                .average()
                .orElse(Double.NaN);
    }

    double meanN1Uv() {
        return epochs.stream()
                .filter(SwayEpoch::n1)
                .mapToDouble(epoch -> component.courseUv().at(epoch.timeS()))
                .average()
                .orElse(Double.NaN);
    }
}
