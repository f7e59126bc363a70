package dev.brace.model.training.threshold;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import java.util.List;

/**
 * The limits within which thresholds are chosen.
 *
 * @param falsePerMin false alerts a minute, of the kind that firmware commits on
 * @param unconfirmedPerMin false perturbation alerts a minute while an EEG is there to confirm them
 * @param earlyS how long before its marker a body sensor may detect an event, since markers often come late
 */
public record FalseAlertBudget(double falsePerMin, double unconfirmedPerMin, double earlyS) {
    public static final FalseAlertBudget DEFAULT = of(0.5);

    public FalseAlertBudget {
        if (!(falsePerMin > 0 && falsePerMin <= 60 && unconfirmedPerMin > 0 && unconfirmedPerMin <= 360)) {
            throw new BadInputException(
                    "the false-alert budget must be above 0 and at most 60 a minute, as in --false-per-min 0.5.");
        }
        if (!(earlyS >= 0 && earlyS <= 1)) {
            throw new BadInputException("--early must be from 0 to 1 second.");
        }
    }

    /** A knocked cable looks like a slip to a body sensor, so alerts that the EEG confirms get a larger budget. */
    public static FalseAlertBudget of(double falsePerMin) {
        return new FalseAlertBudget(falsePerMin, 6 * falsePerMin, 0.6);
    }

    /** Returns the false alerts a minute that a sensor may raise in a model with these sensors. */
    public double perMin(Sensor sensor, List<Sensor> sensors) {
        return sensor != Sensor.EEG && sensors.contains(Sensor.EEG) ? unconfirmedPerMin : falsePerMin;
    }

    /** Returns how long before its marker an alert of this kind counts as a hit. */
    public double earlyS(AlertKind kind) {
        return kind == AlertKind.PERTURBATION ? earlyS : 0;
    }
}
