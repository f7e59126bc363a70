package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import java.util.stream.IntStream;

/** Judges from a model's calibration whether a kind of alert finds enough slips to be relied on. */
public final class ModelReliability {
    /** An alert that finds less than this share of the recorded events cannot be relied on. */
    public static final double MIN_SHARE = 0.6;

    private static final int MIN_JUDGED_EVENTS = 4;

    /** An EEG that needs a larger N1 than this would miss most people's. */
    private static final int MAX_N1_MICROVOLTS = 60;

    private ModelReliability() {}

    /** Returns whether this kind of alert misses too many events at one step of the model's curve. */
    public static boolean missesTooMany(Model model, int step, AlertKind kind) {
        return missesMadeUpEvents(model.atStep(step), kind)
                || model.pointAt(step).outOfFold().stream()
                        .anyMatch(figures -> figures.kind() == kind && missesRecordedEvents(figures));
    }

    /** Returns whether a model that was trained with made-up events misses too many of them with this kind of alert. */
    public static boolean missesMadeUpEvents(Model model, AlertKind kind) {
        Provenance.Prior prior = model.provenance().prior();
        if (prior == null || model.sensors().stream().map(AlertKind::of).noneMatch(kind::equals)) {
            return false;
        }
        if (kind == AlertKind.N1) {
            Integer best = prior.supportedN1Microvolts() == null ? prior.n1Microvolts() : prior.supportedN1Microvolts();
            return best == null || best > MAX_N1_MICROVOLTS;
        }
        return IntStream.range(0, model.inputs().size())
                .noneMatch(input -> model.sensors().get(input) != Sensor.EEG && findsAThird(model, input));
    }

    /** Events during which the detector was not deciding say nothing about the model. */
    private static boolean missesRecordedEvents(Provenance.AlertFigures figures) {
        Coverage coverage = figures.coverage();
        int judged = figures.events() - (coverage == null ? 0 : coverage.mechanicalMisses());
        return judged >= MIN_JUDGED_EVENTS && figures.detected() < MIN_SHARE * judged;
    }

    private static boolean findsAThird(Model model, int input) {
        float[] scores = model.inputs().get(input).profile().eventScores();
        float threshold = model.thresholds(1 << input).byInput()[input];
        long found = IntStream.range(0, scores.length)
                .filter(i -> scores[i] >= threshold)
                .count();
        return 3 * found >= scores.length;
    }
}
