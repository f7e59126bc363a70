package dev.brace.model.detector.body;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.BodyState;
import dev.brace.model.Input;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the body inputs' latest steps, and describes the body at an alert. It uses only the samples that have arrived,
 * so no alert waits for it. After construction it does not allocate.
 */
public final class BodyObserver {
    private final DisturbanceMeter[] meters;
    private final FootContacts contacts = new FootContacts();
    private final boolean[] isBody;
    private BodyChannels.@Nullable Pair feet;
    private int feetInput = -1;
    private int perturbedInput;
    private double perturbationS;

    public BodyObserver(List<Input> inputs, BodyChannels channels) {
        meters = new DisturbanceMeter[inputs.size()];
        isBody = new boolean[inputs.size()];
        for (int i = 0; i < meters.length; i++) {
            Input input = inputs.get(i);
            isBody[i] = input.sensor() != Sensor.EEG;
            meters[i] = new DisturbanceMeter(
                    input.sizes(), input.profile().eventPeak(), channels.pair(BodyChannels.Role.FORWARD, input));
            if (feet == null && input.sensor() == Sensor.FORCE) {
                feet = channels.pair(BodyChannels.Role.LEFT_FOOT, input);
                feetInput = i;
            }
        }
    }

    /** Takes a step. One that is not valid still shows how large the signal was before a push. */
    public void push(int input, double timeS, double[] values, double[] unfiltered, boolean valid) {
        if (isBody[input]) {
            meters[input].push(timeS, values);
        }
        if (valid && feet != null && input == feetInput) {
            contacts.push(
                    timeS, feet.firstSign() * unfiltered[feet.first()], feet.secondSign() * unfiltered[feet.second()]);
        }
    }

    /**
     * Returns the packed {@link BodyState} for an alert that this input raises now.
     *
     * @param confirms whether it is an N1 that confirms the latest perturbation, whose size and direction it then gives
     */
    public long describe(int input, double timeS, boolean confirms) {
        if (isBody[input]) {
            perturbedInput = input;
            perturbationS = timeS;
        }
        boolean disturbed = isBody[input] || confirms;
        return BodyState.pack(
                contacts.stanceAt(timeS),
                contacts.phasePercentAt(timeS),
                disturbed ? meters[perturbedInput].sizePercent(perturbationS) : 0,
                disturbed ? meters[perturbedInput].direction(perturbationS) : BodyState.Direction.UNKNOWN);
    }
}
