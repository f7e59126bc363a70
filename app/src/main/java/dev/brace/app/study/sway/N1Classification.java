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
 * What boosting made of the epochs.
 *
 * @param skills N1s against control peaks, by the name of the measures used; empty if there was too little to learn
 *     from
 * @param matched corrections with an N1 against those without, on all measures
 */
record N1Classification(Map<String, SwayCrossValidation> skills, Optional<SwayCrossValidation> matched, Optional<SwayPredictor> predictor) {
    static final N1Classification NONE = new N1Classification(Map.of(), Optional.empty(), Optional.empty());
    static final String ALL = "all";

    private static final String PLATE = "plate";

    static N1Classification of(List<CorrectionResponses> all, TimeLockingTest locking, GridSearch search, Progress progress, Consumer<String> notes) {
        List<String> people =
                all.stream().map(own -> own.stand().person()).distinct().toList();
        List<SwayEpoch> epochs =
                SwayCrossValidation.usable(all.stream().flatMap(own -> own.epochs().stream()).toList());
        if (!suffice(people, SwayCrossValidation.people(epochs), notes)) {
            return NONE;
        }
        List<SwayMeasure> measures = Stream.of(SwayMeasure.values())
                .filter(m -> all.stream().allMatch(own -> own.stand().measures().containsKey(m)))
                .toList();
        Stream.of(SwayMeasure.values())
                .filter(m -> !measures.contains(m))
                .forEach(m -> notes.accept("The " + m.words() + " is no predictor, since not every recording has it."));
        Map<String, List<SwayMeasure>> sets = new LinkedHashMap<>();
        measures.forEach(measure -> sets.put(measure.id(), List.of(measure)));
        if (measures.containsAll(SwayMeasure.OF_THE_PLATE)) {
            sets.put(PLATE, SwayMeasure.OF_THE_PLATE);
        }
        sets.put(ALL, measures);
        Progress part = progress.part(1.0 / (sets.size() + 1));
        Map<String, SwayCrossValidation> skills = new LinkedHashMap<>();
        sets.forEach((name, set) -> skills.put(name, SwayCrossValidation.of(epochs, set, search, part)));
        List<SwayEpoch> matched =
                SwayCrossValidation.usable(all.stream().flatMap(own -> own.matched().stream()).toList());
        if (SwayCrossValidation.people(matched).size() < 2) {
            notes.accept("Corrections with and without an N1 are not compared: that takes two people with "
                    + SwayCrossValidation.LEAST_EPOCHS + " of each.");
        }
        SwayCrossValidation plate = skills.get(PLATE);
        boolean worthy = plate != null && locking.isFound() && plate.auc() > plate.chanceAuc();
        if (!worthy) {
            notes.accept("No predictor is saved: that takes a relation, the shear force, and an AUC above "
                    + "chance from the plate alone.");
        }
        return new N1Classification(
                skills,
                SwayCrossValidation.people(matched).size() < 2
                        ? Optional.empty()
                        : Optional.of(SwayCrossValidation.of(matched, measures, search, part)),
                worthy ? Optional.of(SwayPredictor.train(epochs, search)) : Optional.empty());
    }

    /** Both comparisons on all measures, as far as they were made. */
    Map<String, SwayCrossValidation> together() {
        Map<String, SwayCrossValidation> together = new LinkedHashMap<>();
        Optional.ofNullable(skills.get(ALL)).ifPresent(skill -> together.put("N1 against control peaks", skill));
        matched.ifPresent(skill -> together.put("corrections with an N1 against those without", skill));
        return together;
    }

    private static boolean suffice(List<String> people, List<String> usable, Consumer<String> notes) {
        if (people.size() < 2) {
            notes.accept("Nothing is classified: the files with EEG are in one folder, so they are one "
                    + "person's. Leaving one person out takes at least two, each with a folder.");
            return false;
        }
        people.stream()
                .filter(person -> !usable.contains(person))
                .forEach(person -> notes.accept(person + " has too few epochs to be classified: it takes "
                        + SwayCrossValidation.LEAST_EPOCHS + " N1s and as many controls. Record for longer."));
        if (usable.size() < 2) {
            notes.accept("Nothing is classified: fewer than two people have enough epochs.");
        }
        return usable.size() >= 2;
    }
}
