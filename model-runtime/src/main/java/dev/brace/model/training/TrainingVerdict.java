package dev.brace.model.training;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Coverage;
import dev.brace.model.Model;
import dev.brace.model.ModelReliability;
import dev.brace.model.N1Evidence;
import dev.brace.model.Provenance;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;

/** Says in words what the out-of-fold results mean for the trial. */
public record TrainingVerdict(Level level, String advice) {
    private static final double READY = 0.9;
    private static final double MARGINAL = ModelReliability.MIN_SHARE;
    private static final int ENOUGH_EVENTS = 25;

    public enum Level {
        READY,
        MARGINAL,
        NOT_READY
    }

    /** Judges the weaker kind of alert, with every sensor present. */
    public static TrainingVerdict of(Model model) {
        TrainingVerdict verdict = ofDetections(model);
        Stream<String> limits =
                model.figuresWithAllSensors().stream().flatMap(figures -> coverageLimits(figures, model));
        return new TrainingVerdict(
                verdict.level,
                Stream.concat(Stream.of(verdict.advice), limits)
                        .filter(sentence -> !sentence.isEmpty())
                        .collect(Collectors.joining(" ")));
    }

    /**
     * Names the events that could not be seen, a budget that was not kept, and a baseline too short to show that it is.
     */
    private static Stream<String> coverageLimits(Provenance.AlertFigures figures, Model model) {
        Coverage coverage = figures.coverage();
        if (coverage == null) {
            return Stream.empty();
        }
        boolean confirmed =
                figures.kind() == AlertKind.PERTURBATION && figures.sensors().contains(Sensor.EEG);
        double budgetPerMin = Double.parseDouble(model.provenance()
                .settings()
                .getOrDefault(confirmed ? "unconfirmed-per-min" : "false-per-min", "Infinity"));
        double minutes = coverage.baselineS() / 60;
        return Stream.of(
                coverage.describeMisses(figures.kind()),
                figures.falseAlerts() > Math.max(1, budgetPerMin * figures.minutes())
                        ? "The false " + figures.kind().id() + " alerts are over the budget of " + budgetPerMin
                                + " a minute. Check the recording for knocks and unmarked slips."
                        : "",
                mostFalsePerMin(0, minutes) <= budgetPerMin
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "With %d false %s alerts in only %.0f s of baseline, this calibration vouches for no fewer than %.2f a minute. Add recordings without events to check the budget of %s.",
                                figures.falseAlerts(),
                                figures.kind().id(),
                                coverage.baselineS(),
                                mostFalsePerMin(figures.falseAlerts(), minutes),
                                budgetPerMin));
    }

    /** Returns the exact one-sided 95 % limit of a Poisson rate, which for no false alerts is the rule of three. */
    private static double mostFalsePerMin(int falseAlerts, double minutes) {
        return new GammaDistribution(falseAlerts + 1, 1).inverseCumulativeProbability(0.95) / minutes;
    }

    private static TrainingVerdict ofDetections(Model model) {
        N1Evidence evidence = model.provenance().n1();
        if (evidence != null && evidence.origin() == N1Evidence.Origin.ARTEFACT) {
            return new TrainingVerdict(
                    Level.NOT_READY,
                    "n1 alerts would come from an artefact and not from the brain. Secure the cap and its cable, check that the markers are on time, and record again with some shams (--sham).");
        }
        Provenance.Prior prior = model.provenance().prior();
        if (prior != null) {
            return PriorVerdict.of(model, prior);
        }
        Provenance.AlertFigures worst = model.figuresWithAllSensors().stream()
                .min(Comparator.comparingInt(Provenance.AlertFigures::detected))
                .orElseThrow();
        double share = worst.detected() / (double) worst.events();
        String found = worst.kind().id() + " alerts found " + worst.detected() + " of " + worst.events() + " events. ";
        if (worst.events() < ENOUGH_EVENTS) {
            return new TrainingVerdict(
                    share >= MARGINAL ? Level.MARGINAL : Level.NOT_READY,
                    found + "That is too few events to trust: record about 40 and train again.");
        }
        if (share >= READY) {
            return new TrainingVerdict(
                    Level.READY, "At least 9 in 10 events were found within the false-alert budget.");
        }
        return new TrainingVerdict(share >= MARGINAL ? Level.MARGINAL : Level.NOT_READY, found + adviceFor(worst));
    }

    private static String adviceFor(Provenance.AlertFigures figures) {
        Coverage coverage = figures.coverage();
        if (coverage != null && figures.detected() >= READY * (figures.events() - coverage.mechanicalMisses())) {
            return "The sensors are not the cause. Save more unbroken signal around each event.";
        }
        if (figures.kind() == AlertKind.PERTURBATION) {
            return "The body sensors do not tell them well from other movement. Secure sensors and cables, check that"
                    + " the markers are on time (--refine-onsets imu), or allow more false alerts.";
        }
        return "This person's N1 is too small against the noise. Check the electrodes round Cz and that the markers are"
                + " on time" + (figures.sensors().size() == 1 ? ", add a body sensor," : ",")
                + " or perturb more strongly.";
    }
}
