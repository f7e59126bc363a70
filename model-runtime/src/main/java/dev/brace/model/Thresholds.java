package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The scores that raise an alert while a certain set of inputs is present.
 *
 * @param byInput one for each of the model's inputs; the values for absent inputs are not used
 * @param afterPerturbation the EEG's lower threshold just after a perturbation alert
 * @param refractoryS for each body input, how long after a perturbation alert it can raise the next
 * @param n1DelayS the usual time from a perturbation alert to the N1's; null if it is not known, as in format 1
 */
public record Thresholds(
        float[] byInput,
        float afterPerturbation,
        float[] refractoryS,
        @Nullable Float n1DelayS) {
    /** No refractory period is longer. It is also every input's in format 1, which stores none. */
    public static final float MAX_REFRACTORY_S = 1;

    public Thresholds {
        refractoryS = Objects.requireNonNullElse(refractoryS, longestRefractoryS(byInput.length));
        if (refractoryS.length != byInput.length) {
            throw new IllegalArgumentException("each input needs a refractory period");
        }
    }

    /** Gives every input the longest refractory period. */
    public Thresholds(float[] byInput, float afterPerturbation) {
        this(byInput, afterPerturbation, longestRefractoryS(byInput.length), null);
    }

    /**
     * Lowers each threshold to the lowest that its input has in any larger set of inputs, so that losing one sensor
     * never makes another less sensitive. Element i of the list is for the set whose bits make i + 1.
     */
    public static List<Thresholds> neverRaisedByALoss(List<Thresholds> cases) {
        List<Thresholds> lowered = new ArrayList<>();
        for (int present = 1; present <= cases.size(); present++) {
            Thresholds own = cases.get(present - 1);
            float[] byInput = own.byInput.clone();
            for (int larger = present; larger <= cases.size(); larger = (larger + 1) | present) {
                for (int i = 0; i < byInput.length; i++) {
                    if ((present >> i & 1) == 1) {
                        byInput[i] = Math.min(byInput[i], cases.get(larger - 1).byInput[i]);
                    }
                }
            }
            lowered.add(new Thresholds(byInput, own.afterPerturbation, own.refractoryS, own.n1DelayS));
        }
        return List.copyOf(lowered);
    }

    /** Returns the thresholds with one shift added for each input. */
    public static List<Thresholds> shifted(List<Thresholds> cases, List<Sensor> sensors, float[] shifts) {
        int eeg = sensors.indexOf(Sensor.EEG);
        return cases.stream()
                .map(own -> {
                    float[] byInput = own.byInput.clone();
                    for (int i = 0; i < byInput.length; i++) {
                        byInput[i] += shifts[i];
                    }
                    return new Thresholds(
                            byInput,
                            own.afterPerturbation + (eeg < 0 ? 0 : shifts[eeg]),
                            own.refractoryS,
                            own.n1DelayS);
                })
                .toList();
    }

    private static float[] longestRefractoryS(int inputs) {
        float[] periodsS = new float[inputs];
        Arrays.fill(periodsS, MAX_REFRACTORY_S);
        return periodsS;
    }
}
