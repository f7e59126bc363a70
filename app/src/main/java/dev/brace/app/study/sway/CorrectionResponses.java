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
 * What one recording's EEG did round its corrections.
 *
 * @param witnessed the corrections during the EEG, which may be shorter than the plate's stream
 * @param epochs before each N1 and each control peak
 * @param matched one for each correction, before the middle of the window in which an N1 is sought, and classed by
 *     whether there was one
 */
record CorrectionResponses(
        SwayAnalysis stand,
        FrontoCentralComponent component,
        NegativePeaks peaks,
        List<PosturalCorrection> witnessed,
        List<SwayEpoch> epochs,
        List<SwayEpoch> matched) {
    static CorrectionResponses of(SwayAnalysis stand, FrontoCentralComponent component) {
        NegativePeaks peaks = NegativePeaks.of(component.courseUv());
        List<SwayEpoch> epochs = new ArrayList<>();
        List<SwayEpoch> matched = new ArrayList<>();
        Set<Double> taken = new HashSet<>();
        for (PosturalCorrection correction : stand.corrections()) {
            Optional<Double> n1S = peaks.n1S(correction.turnS());
            n1S.filter(taken::add)
                    .ifPresent(timeS -> epochs.add(SwayEpoch.before(stand.person(), timeS, true, stand.measures())));
            double middleS = correction.turnS() - (NegativePeaks.EARLIEST_S + NegativePeaks.LATEST_S) / 2;
            if (!Double.isNaN(component.courseUv().at(middleS))) {
                matched.add(SwayEpoch.before(stand.person(), middleS, n1S.isPresent(), stand.measures()));
            }
        }
        for (double timeS : peaks.controlsS(stand.corrections())) {
            epochs.add(SwayEpoch.before(stand.person(), timeS, false, stand.measures()));
        }
        epochs.sort(Comparator.comparingDouble(SwayEpoch::timeS));
        Predicate<SwayEpoch> partial =
                epoch -> stand.measures().keySet().stream().anyMatch(measure -> Double.isNaN(epoch.value(measure)));
        epochs.removeIf(partial);
        matched.removeIf(partial);
        return new CorrectionResponses(stand, component, peaks, peaks.witnessed(stand.corrections()), epochs, matched);
    }

    long count(boolean n1) {
        return epochs.stream().filter(epoch -> epoch.n1() == n1).count();
    }

    /** How long the N1s precede the turn, on average. */
    double leadMs() {
        return stand.corrections().stream()
                .flatMap(correction -> peaks.n1S(correction.turnS()).map(n1S -> correction.turnS() - n1S).stream())
                .mapToDouble(leadS -> 1e3 * leadS)
                .average()
                .orElse(Double.NaN);
    }

    double n1Uv() {
        return epochs.stream()
                .filter(SwayEpoch::n1)
                .mapToDouble(epoch -> component.courseUv().at(epoch.timeS()))
                .average()
                .orElse(Double.NaN);
    }
}
