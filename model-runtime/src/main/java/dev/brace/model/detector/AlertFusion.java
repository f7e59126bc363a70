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
    /** After an N1 alert, the next must wait this long, so that one event gives one alert. */
    public static final double REFRACTORY_S = Thresholds.MAX_REFRACTORY_S;

    /**
     * No two alerts of one kind are closer than this. A new perturbation alert shortens the N1's refractory period to
     * it.
     */
    public static final double MIN_REFRACTORY_S = 0.5;
    /**
     * An N1 cannot come sooner than this after a perturbation, and the pause lets a slower stream's alert arrive first.
     */
    public static final double SUPPORT_FROM_S = 0.04;

    public static final double SUPPORT_TO_S = 0.4;
    /** An input that has given no score for this long is absent. */
    public static final double PRESENT_S = 0.25;

    private final Sensor[] sensors;

    private final DetectorListener listener;
    private final double[] lastScoreS;
    private final AlertLatch[] latches;
    private final ConfirmationWindow confirmation = new ConfirmationWindow();

    private volatile Thresholds[] cases;
    private double perturbationS = Double.NEGATIVE_INFINITY;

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

    /** Replaces the thresholds from the next score on. Any thread may call this. */
    public void setThresholds(List<Thresholds> replacement) {
        cases = replacement.toArray(Thresholds[]::new);
    }

    public void score(int input, double timeS, float score) {
        lastScoreS[input] = timeS;
        listener.score(input, timeS, score);
        boolean eeg = sensors[input] == Sensor.EEG;
        float margin = score - threshold(input, timeS);
        if (eeg && confirmation.closesUnconfirmed(timeS, margin < 0 && !isRefractory(input, timeS))) {
            listener.unconfirmed(timeS);
        }
        if (!latches[input].update(margin) || isRefractory(input, timeS)) {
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
            confirmation.open(timeS);
            listener.alert(AlertKind.PERTURBATION, timeS, confidence, bit);
        }
    }

    /** Returns the threshold that is in force for an input. */
    float threshold(int input, double timeS) {
        Thresholds thresholds = inForce(input, timeS);
        float own = thresholds.byInput()[input];
        return sensors[input] == Sensor.EEG && isSupported(timeS)
                ? SupportedThreshold.at(between(perturbationS, timeS), thresholds, own)
                : own;
    }

    /** Returns the threshold that a slip would meet now. For an EEG beside a body sensor, that is the lower one. */
    float eventThreshold(int input, double timeS) {
        Thresholds thresholds = inForce(input, timeS);
        return sensors[input] == Sensor.EEG
                ? thresholds.afterPerturbation()
                : thresholds.byInput()[input];
    }

    private boolean isSupported(double timeS) {
        double afterS = between(perturbationS, timeS);
        return afterS >= SUPPORT_FROM_S && afterS <= SUPPORT_TO_S;
    }

    /** The periods are no longer than one event needs, so that a knock does not mask the slip after it. */
    private boolean isRefractory(int input, double timeS) {
        return sensors[input] == Sensor.EEG
                ? Math.abs(between(n1S, timeS))
                        < (between(n1S, perturbationS) > SUPPORT_TO_S ? MIN_REFRACTORY_S : REFRACTORY_S)
                : Math.abs(between(perturbationS, timeS))
                        < inForce(input, timeS).refractoryS()[input];
    }

    /**
     * The limits are whole numbers of steps. Rounding to a microsecond keeps the clock's origin from deciding a tie.
     */
    static double between(double fromS, double toS) {
        return Math.rint(1e6 * (toS - fromS)) / 1e6;
    }

    private Thresholds inForce(int input, double timeS) {
        return cases[(present(timeS) | 1 << input) - 1];
    }

    private int present(double timeS) {
        int present = 0;
        for (int i = 0; i < lastScoreS.length; i++) {
            present |= between(lastScoreS[i], timeS) <= PRESENT_S ? 1 << i : 0;
        }
        return present;
    }
}
