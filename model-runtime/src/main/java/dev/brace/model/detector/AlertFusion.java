package dev.brace.model.detector;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Thresholds;
import java.util.Arrays;
import java.util.List;

/**
 * Turns the inputs' scores into perturbation and N1 alerts. It uses sample time only, and no input waits for another.
 */
public final class AlertFusion {
    /** This refractory period makes one event give one alert of each kind. */
    public static final double REFRACTORY_S = 1;

    /**
     * A perturbation's refractory period ends after this long if no body sensor has been over its threshold for {@link
     * #QUIET_S}. The event is then over, as a knock soon is, and must not mask a slip that follows it.
     */
    public static final double MIN_REFRACTORY_S = 0.5;

    public static final double QUIET_S = 0.2;
    /**
     * An N1 cannot come sooner than this after a perturbation, and the pause lets a slower stream's alert arrive first.
     */
    public static final double SUPPORT_FROM_S = 0.04;

    public static final double SUPPORT_TO_S = 0.4;
    /** An input that has given no score for this long is absent. */
    public static final double PRESENT_S = 0.25;

    private final Sensor[] sensors;
    private final Thresholds[] cases;
    private final DetectorListener listener;
    private final double[] lastScoreS;
    private final AlertLatch[] latches;

    private double perturbationS = Double.NEGATIVE_INFINITY;
    private double bodyHighS = Double.NEGATIVE_INFINITY;
    private double n1S = Double.NEGATIVE_INFINITY;
    private int perturbedSensor;

    public AlertFusion(List<Sensor> sensors, List<Thresholds> cases, DetectorListener listener) {
        this.sensors = sensors.toArray(Sensor[]::new);
        this.cases = cases.toArray(Thresholds[]::new);
        this.listener = listener;
        lastScoreS = new double[sensors.size()];
        Arrays.fill(lastScoreS, Double.NEGATIVE_INFINITY);
        latches = new AlertLatch[sensors.size()];
        Arrays.setAll(latches, input -> new AlertLatch(0, 1));
    }

    public void score(int input, double timeS, float score) {
        lastScoreS[input] = timeS;
        listener.score(input, timeS, score);
        boolean eeg = sensors[input] == Sensor.EEG;
        float margin = score - threshold(input, timeS);
        boolean begins = latches[input].update(margin) && !isRefractory(eeg, timeS);
        if (!eeg && margin >= 0) {
            bodyHighS = timeS;
        }
        if (!begins) {
            return;
        }
        float confidence = AlertLatch.confidence(margin);
        int bit = sensors[input].bit();
        if (eeg) {
            n1S = timeS;
            listener.alert(AlertKind.N1, timeS, confidence, isSupported(timeS) ? bit | perturbedSensor : bit);
        } else {
            perturbationS = timeS;
            perturbedSensor = bit;
            listener.alert(AlertKind.PERTURBATION, timeS, confidence, bit);
        }
    }

    /** Returns the threshold that is in force for an input. */
    float threshold(int input, double timeS) {
        Thresholds thresholds = cases[(present(timeS) | 1 << input) - 1];
        return sensors[input] == Sensor.EEG && isSupported(timeS)
                ? thresholds.afterPerturbation()
                : thresholds.byInput()[input];
    }

    /** Returns the threshold that a slip would meet now. For an EEG beside a body sensor, that is the lower one. */
    float eventThreshold(int input, double timeS) {
        Thresholds thresholds = cases[(present(timeS) | 1 << input) - 1];
        return sensors[input] == Sensor.EEG
                ? thresholds.afterPerturbation()
                : thresholds.byInput()[input];
    }

    private boolean isSupported(double timeS) {
        return timeS - perturbationS >= SUPPORT_FROM_S && timeS - perturbationS <= SUPPORT_TO_S;
    }

    private boolean isRefractory(boolean eeg, double timeS) {
        boolean over = !eeg && Math.abs(timeS - bodyHighS) >= QUIET_S;
        return Math.abs(timeS - (eeg ? n1S : perturbationS)) < (over ? MIN_REFRACTORY_S : REFRACTORY_S);
    }

    private int present(double timeS) {
        int present = 0;
        for (int i = 0; i < lastScoreS.length; i++) {
            present |= timeS - lastScoreS[i] <= PRESENT_S ? 1 << i : 0;
        }
        return present;
    }
}
