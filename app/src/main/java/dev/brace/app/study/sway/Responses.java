package dev.brace.app.study.sway;

import dev.brace.dsp.sway.Correction;
import dev.brace.dsp.sway.FrontoCentral;
import dev.brace.dsp.sway.Peaks;
import dev.brace.model.sway.Epoch;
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
record Responses(
        Stand stand,
        FrontoCentral component,
        Peaks peaks,
        List<Correction> witnessed,
        List<Epoch> epochs,
        List<Epoch> matched) {
    static Responses of(Stand stand, FrontoCentral component) {
        Peaks peaks = Peaks.of(component.courseUv());
        List<Epoch> epochs = new ArrayList<>();
        List<Epoch> matched = new ArrayList<>();
        Set<Double> taken = new HashSet<>();
        for (Correction correction : stand.corrections()) {
            Optional<Double> n1S = peaks.n1S(correction.turnS());
            n1S.filter(taken::add)
                    .ifPresent(timeS -> epochs.add(Epoch.before(stand.person(), timeS, true, stand.measures())));
            double middleS = correction.turnS() - (Peaks.EARLIEST_S + Peaks.LATEST_S) / 2;
            if (!Double.isNaN(component.courseUv().at(middleS))) {
                matched.add(Epoch.before(stand.person(), middleS, n1S.isPresent(), stand.measures()));
            }
        }
        for (double timeS : peaks.controlsS(stand.corrections())) {
            epochs.add(Epoch.before(stand.person(), timeS, false, stand.measures()));
        }
        epochs.sort(Comparator.comparingDouble(Epoch::timeS));
        Predicate<Epoch> partial =
                epoch -> stand.measures().keySet().stream().anyMatch(measure -> Double.isNaN(epoch.value(measure)));
        epochs.removeIf(partial);
        matched.removeIf(partial);
        return new Responses(stand, component, peaks, peaks.witnessed(stand.corrections()), epochs, matched);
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
                .filter(Epoch::n1)
                .mapToDouble(epoch -> component.courseUv().at(epoch.timeS()))
                .average()
                .orElse(Double.NaN);
    }
}
