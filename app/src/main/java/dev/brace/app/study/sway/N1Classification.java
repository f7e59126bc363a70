package dev.brace.app.study.sway;

import dev.brace.model.detector.rule.SwayMeasure;
import dev.brace.model.detector.rule.SwayPredictor;
import dev.brace.model.study.sway.GridSearch;
import dev.brace.model.study.sway.SwayCrossValidation;
import dev.brace.model.study.sway.SwayEpoch;
import dev.brace.model.training.settings.Progress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Holds how well boosted trees predict an N1 from the sway before it.
 *
 * @param metricsByPredictors the results for N1s against control peaks, by the name of the measures used; empty if
 *     there was too little data
 * @param amongCorrections the result for corrections with an N1 against those without, on all measures
 */
record N1Classification(
        Map<String, SwayCrossValidation> metricsByPredictors,
        Optional<SwayCrossValidation> amongCorrections,
        Optional<SwayPredictor> predictor) {
    static final N1Classification NONE = new N1Classification(Map.of(), Optional.empty(), Optional.empty());
    static final String ALL = "all";

    private static final String PLATE = "plate";

    static N1Classification of(
            List<CorrectionResponses> all,
            TimeLockingTest relation,
            GridSearch search,
            Progress progress,
            Consumer<String> notes) {
        List<String> people = all.stream()
                .map(responses -> responses.analysis().person())
                .distinct()
                .toList();
        List<SwayEpoch> epochs = SwayCrossValidation.usable(
                all.stream().flatMap(responses -> responses.epochs().stream()).toList());
        if (!hasEnoughPeople(people, SwayCrossValidation.people(epochs), notes)) {
            return NONE;
        }
        List<SwayMeasure> measures = Stream.of(SwayMeasure.values())
                .filter(m -> all.stream()
                        .allMatch(responses -> responses.analysis().measures().containsKey(m)))
                .toList();
        Stream.of(SwayMeasure.values())
                .filter(m -> !measures.contains(m))
                .forEach(m -> notes.accept("The " + m.label() + " is no predictor, since not every recording has it."));
        Map<String, List<SwayMeasure>> sets = new LinkedHashMap<>();
        measures.forEach(measure -> sets.put(measure.id(), List.of(measure)));
        if (measures.containsAll(SwayMeasure.FROM_PLATE)) {
            sets.put(PLATE, SwayMeasure.FROM_PLATE);
        }
        sets.put(ALL, measures);
        Progress part = progress.part(1.0 / (sets.size() + 1));
        Map<String, SwayCrossValidation> metricsByPredictors = new LinkedHashMap<>();
        sets.forEach((name, set) -> metricsByPredictors.put(name, SwayCrossValidation.of(epochs, set, search, part)));
        List<SwayEpoch> amongCorrections = SwayCrossValidation.usable(all.stream()
                .flatMap(responses -> responses.correctionEpochs().stream())
                .toList());
        if (SwayCrossValidation.people(amongCorrections).size() < 2) {
            notes.accept("Corrections with and without an N1 are not compared: that takes two people with "
                    + SwayCrossValidation.MIN_EPOCHS + " of each.");
        }
        SwayCrossValidation plate = metricsByPredictors.get(PLATE);
        boolean usefulPredictor = plate != null && relation.isSignificant() && plate.auc() > plate.chanceAuc();
        if (!usefulPredictor) {
            notes.accept("No predictor is saved: that takes a relation, the shear force, and an AUC above "
                    + "chance from the plate alone.");
        }
        return new N1Classification(
                metricsByPredictors,
                SwayCrossValidation.people(amongCorrections).size() < 2
                        ? Optional.empty()
                        : Optional.of(SwayCrossValidation.of(amongCorrections, measures, search, part)),
                usefulPredictor ? Optional.of(search.trainPredictor(epochs)) : Optional.empty());
    }

    /** Returns whichever of the two comparisons on all measures were made, by name. */
    Map<String, SwayCrossValidation> comparisonsOnAllMeasures() {
        Map<String, SwayCrossValidation> comparisons = new LinkedHashMap<>();
        Optional.ofNullable(metricsByPredictors.get(ALL))
                .ifPresent(metrics -> comparisons.put("N1 against control peaks", metrics));
        amongCorrections.ifPresent(metrics -> comparisons.put("corrections with an N1 against those without", metrics));
        return comparisons;
    }

    private static boolean hasEnoughPeople(List<String> people, List<String> usable, Consumer<String> notes) {
        if (people.size() < 2) {
            notes.accept(
                    "Nothing is classified: there are files with EEG, but they are one person's. Leaving one person out takes at least two. Give each person a folder, or use --people.");
            return false;
        }
        people.stream()
                .filter(person -> !usable.contains(person))
                .forEach(person -> notes.accept(person + " has too few epochs to be classified: it takes "
                        + SwayCrossValidation.MIN_EPOCHS + " N1s and as many controls. Record for longer."));
        if (usable.size() < 2) {
            notes.accept("Nothing is classified: fewer than two people have enough epochs.");
        }
        return usable.size() >= 2;
    }
}
