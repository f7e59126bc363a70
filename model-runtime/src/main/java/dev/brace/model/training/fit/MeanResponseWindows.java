package dev.brace.model.training.fit;

import dev.brace.model.Model;
import java.util.Arrays;
import java.util.Random;

/**
 * Makes event windows by adding the mean response to a baseline window, since the brain's response adds to its
 * background.
 */
final class MeanResponseWindows implements WindowSource {
    private static final double MIN_GAIN = 0.8;
    private static final double MAX_GAIN = 1.3;

    private final LabelledWindows labelled;
    private final float[][] responses;
    private final Random random;

    MeanResponseWindows(LabelledWindows labelled, int[] onsets, Random random) {
        this.labelled = labelled;
        this.random = random;
        responses = Arrays.stream(labelled.offsets())
                .mapToObj(end -> labelled.series().average(onsets, end - Model.WINDOW_STEPS + 1, Model.WINDOW_STEPS))
                .toArray(float[][]::new);
    }

    @Override
    public void draw(float[] windows, int slot) {
        labelled.copy(labelled.baseline()[random.nextInt(labelled.baseline().length)], windows, slot);
        float[] response = responses[random.nextInt(responses.length)];
        float gain = (float) random.nextDouble(MIN_GAIN, MAX_GAIN);
        for (int i = 0; i < response.length; i++) {
            windows[slot * response.length + i] += gain * response[i];
        }
    }
}
