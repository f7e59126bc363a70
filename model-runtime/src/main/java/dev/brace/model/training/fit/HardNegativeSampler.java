package dev.brace.model.training.fit;

import dev.brace.model.Model;
import dev.brace.model.inference.network.Network;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Makes the most of few events. A quarter of each batch is events, half is calm, and a quarter is the calm windows that
 * the network finds hardest, since those become the false alerts.
 */
final class HardNegativeSampler implements BatchSampler {
    private static final double HARD_SHARE = 0.02;
    private static final int REVIEW_EVERY = 3;
    /** The share of EEG event windows that are the mean response laid over other background. */
    private static final double TRANSPLANTED = 0.8;

    private static final double SMALLEST_RESPONSE = 0.6;
    private static final double LARGEST_RESPONSE = 1.3;
    /** The spread, in natural-log units, of the random gain on each body channel. People move differently. */
    private static final double GAIN_SPREAD = 0.1;

    private final LabelledWindows examples;
    private final boolean evoked;
    private final Random random;
    private final int[] events;
    private final float[][] responses;
    private final int[] minable;
    private int[] hard;
    private int reviews;

    /** An {@code evoked} response adds to its background, as the brain's does and a stumble's does not. */
    HardNegativeSampler(LabelledWindows examples, int[] allOnsets, boolean evoked, Random random) {
        this.examples = examples;
        this.evoked = evoked;
        this.random = random;
        events = examples.events();
        minable = evoked ? examples.calm() : examples.withoutJolts();
        hard = minable;
        responses = Arrays.stream(examples.offsets())
                .mapToObj(end -> examples.trace().average(allOnsets, end - Model.WINDOW_STEPS + 1, Model.WINDOW_STEPS))
                .toArray(float[][]::new);
    }

    @Override
    public void draw(float[] windows, float[] labels) {
        for (int slot = 0; slot < labels.length; slot++) {
            boolean event = slot % 4 == 0;
            labels[slot] = event ? 1 : 0;
            if (event && evoked && random.nextDouble() < TRANSPLANTED) {
                transplant(windows, slot);
            } else {
                examples.copy(any(event ? events : slot % 4 == 1 ? hard : examples.calm()), windows, slot);
            }
            if (!evoked) {
                varyGains(windows, slot);
            }
        }
    }

    @Override
    public void review(Network network) {
        if (++reviews % REVIEW_EVERY == 0) {
            float[] scores = examples.trace().scores(network, minable).values();
            float[] sorted = scores.clone();
            Arrays.sort(sorted);
            float least = sorted[(int) (sorted.length * (1 - HARD_SHARE))];
            hard = IntStream.range(0, minable.length)
                    .filter(i -> scores[i] >= least)
                    .map(i -> minable[i])
                    .toArray();
        }
    }

    @Override
    public int stepsPerRound() {
        return 50;
    }

    @Override
    public int mostRounds() {
        return 20;
    }

    @Override
    public double calmWeight() {
        return 2 + 1 / HARD_SHARE;
    }

    private void transplant(float[] windows, int slot) {
        examples.copy(any(examples.calm()), windows, slot);
        float[] response = responses[random.nextInt(responses.length)];
        float gain = (float) random.nextDouble(SMALLEST_RESPONSE, LARGEST_RESPONSE);
        for (int i = 0; i < response.length; i++) {
            windows[slot * response.length + i] += gain * response[i];
        }
    }

    private void varyGains(float[] windows, int slot) {
        int channels = examples.trace().channels();
        for (int c = 0; c < channels; c++) {
            float gain = (float) Math.exp(GAIN_SPREAD * random.nextGaussian());
            for (int i = c; i < examples.windowSize(); i += channels) {
                windows[slot * examples.windowSize() + i] *= gain;
            }
        }
    }

    private int any(int[] steps) {
        return steps[random.nextInt(steps.length)];
    }
}
