package dev.brace.model.training;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.ModelReliability;
import dev.brace.model.Provenance;
import dev.brace.model.training.fit.InputTrainer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Gives the verdict on a model that was trained on few slips or none. It is never READY, because it is barely tested.
 */
final class PriorVerdict {
    /** A walk that is shorter than this holds too little of a person's ordinary movement. */
    private static final double MIN_MINUTES = 1;

    private PriorVerdict() {}

    static TrainingVerdict of(Model model, Provenance.Prior prior) {
        List<Provenance.AlertFigures> figures = model.figuresWithAllSensors();
        int events = model.provenance().events();
        List<String> advice = new ArrayList<>();
        advice.add(
                events == 0
                        ? "No slip was seen, so this model is not tested on any."
                        : "Only " + events + " slip(s) were seen, and were blended with made-up ones.");
        boolean useful = figures.get(0).minutes() >= MIN_MINUTES;
        for (Provenance.AlertFigures kind : figures) {
            advice.add(String.format(
                    Locale.ROOT,
                    "%s alerts%s were false %.2f times a minute in %.1f minutes.",
                    kind.kind().id(),
                    events == 0 ? "" : " found " + kind.detected() + " of them, and",
                    kind.falseAlerts() / kind.minutes(),
                    kind.minutes()));
            useful &= events < InputTrainer.MIN_EVENTS || 2 * kind.detected() >= events;
        }
        if (ModelReliability.missesMadeUpEvents(model, AlertKind.PERTURBATION)) {
            advice.add("The body sensors' baseline is so uneven that they would miss most disturbances.");
            useful = false;
        }
        if (model.sensors().contains(Sensor.EEG)) {
            advice.add(findableN1(prior));
            useful &= !ModelReliability.missesMadeUpEvents(model, AlertKind.N1);
        }
        advice.add(
                useful
                        ? "Train again when more slips have been recorded."
                        : "That is not enough to rely on. Check the sensors, and record two or three minutes again, with more slips if that is possible.");
        return new TrainingVerdict(
                useful ? TrainingVerdict.Level.MARGINAL : TrainingVerdict.Level.NOT_READY, String.join(" ", advice));
    }

    private static String findableN1(Provenance.Prior prior) {
        Integer alone = prior.n1Microvolts();
        Integer supported = prior.supportedN1Microvolts();
        return (alone == null
                        ? "On this background the EEG alone would miss even a simulated N1 of 100 µV"
                        : "On this background the EEG alone finds four in five simulated N1s of " + alone + " µV")
                + (supported == null ? "." : "; after a perturbation alert it finds those of " + supported + " µV.");
    }
}
