package dev.brace.model.training.fit;

import dev.brace.model.Model;
import dev.brace.model.inference.network.Network;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws batches with hard-negative mining. A quarter of each batch is events, half is baseline, and a quarter is the
 * baseline windows that the network scores highest, because those become the false alerts.
 */
final class HardNegativeSampler implements BatchSampler {
    private static final double HARD_SHARE = 0.02;
    private static final int MINE_EVERY = 3;
    /** This share of the EEG's event windows is made by adding the mean response to a baseline window. */
    private static final double AUGMENTED_SHARE = 0.8;

    private static final double MIN_GAIN = 0.8;
    private static final double MAX_GAIN = 1.3;

    private final LabelledWindows labelled;
    private final @Nullable WindowAugmentation body;
    private final Random random;
    private final int[] events;
    private final float[][] responses;
    private final int[] candidates;
    private int[] hard;
    private int rounds;

    /** An {@code evoked} response adds to its background, as the brain's does. A stumble replaces its background. */
    HardNegativeSampler(LabelledWindows labelled, int[] allOnsets, boolean evoked, Random random) {
        this(
                labelled,
                evoked ? labelled.baseline() : labelled.baselineWithoutJolts(),
                quiet -> evoked ? null : new BodyAugmentation(labelled, quiet, random),
                Arrays.stream(labelled.offsets())
                        .mapToObj(end ->
                                labelled.series().average(allOnsets, end - Model.WINDOW_STEPS + 1, Model.WINDOW_STEPS))
                        .toArray(float[][]::new),
                random);
    }

    private HardNegativeSampler(
            LabelledWindows labelled,
            int[] candidates,
            Function<int[], @Nullable WindowAugmentation> augmentation,
            float[][] responses,
            Random random) {
        this.labelled = labelled;
        this.random = random;
        this.candidates = candidates;
        this.responses = responses;
        events = labelled.events();
        hard = candidates;
        body = augmentation.apply(candidates);
    }

    /**
     * A jump or a drop into a chair is as strong as a fall and must still be told from one, so every baseline window
     * may be mined.
     */
    static HardNegativeSampler ofFalls(LabelledWindows labelled, Random random) {
        return new HardNegativeSampler(
                labelled,
                labelled.baseline(),
                all -> new PostureAugmentation(labelled.series().channels(), random),
                new float[0][],
                random);
    }

    @Override
    public void draw(float[] windows, float[] labels) {
        for (int slot = 0; slot < labels.length; slot++) {
            boolean event = slot % 4 == 0;
            labels[slot] = event ? 1 : 0;
            if (event && body == null && random.nextDouble() < AUGMENTED_SHARE) {
                addResponseToBaseline(windows, slot);
            } else {
                labelled.copy(any(event ? events : slot % 4 == 1 ? hard : labelled.baseline()), windows, slot);
            }
            if (body != null) {
                body.vary(windows, slot, event, any(candidates));
            }
        }
    }

    @Override
    public void afterRound(Network network) {
        if (++rounds % MINE_EVERY == 0) {
            float[] scores = labelled.series().scores(network, candidates).values();
            float[] sorted = scores.clone();
            Arrays.sort(sorted);
            float least = sorted[(int) (sorted.length * (1 - HARD_SHARE))];
            hard = IntStream.range(0, candidates.length)
                    .filter(i -> scores[i] >= least)
                    .map(i -> candidates[i])
                    .toArray();
        }
    }

    @Override
    public int stepsPerRound() {
        return 50;
    }

    @Override
    public int maxRounds() {
        return 20;
    }

    @Override
    public double baselineWeight() {
        return 2 + 1 / HARD_SHARE;
    }

    private void addResponseToBaseline(float[] windows, int slot) {
        labelled.copy(any(labelled.baseline()), windows, slot);
        float[] response = responses[random.nextInt(responses.length)];
        float gain = (float) random.nextDouble(MIN_GAIN, MAX_GAIN);
        for (int i = 0; i < response.length; i++) {
            windows[slot * response.length + i] += gain * response[i];
        }
    }

    private int any(int[] steps) {
        return steps[random.nextInt(steps.length)];
    }
}
