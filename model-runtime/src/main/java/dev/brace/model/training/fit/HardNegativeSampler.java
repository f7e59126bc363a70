package dev.brace.model.training.fit;

import dev.brace.model.inference.network.Network;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws batches with hard-negative mining. A quarter of each batch is events, half is baseline, and a quarter is the
 * baseline windows that the network scores highest, because those become the false alerts. If the augmentation makes
 * hard negatives of its own, half of that quarter is drawn from them.
 */
final class HardNegativeSampler implements BatchSampler {
    private static final double HARD_SHARE = 0.02;
    private static final int MINE_EVERY = 3;

    /** Scoring takes longer than learning, so each search of a long baseline scores at most this many windows. */
    private static final int MAX_MINED = 100_000;

    private final LabelledWindows labelled;
    private final @Nullable WindowAugmentation body;
    private final Random random;
    private final WindowSource events;
    private final WindowSource baseline;
    private final int[] candidates;
    private final int maxRounds;
    private int[] hard;
    private @Nullable WindowSource variedHard;
    private int rounds;

    /** Only the {@code candidates} among the baseline's steps are mined. */
    HardNegativeSampler(
            LabelledWindows labelled,
            WindowSource events,
            WindowSource baseline,
            int[] candidates,
            @Nullable WindowAugmentation body,
            int maxRounds,
            Random random) {
        this.maxRounds = maxRounds;
        this.labelled = labelled;
        this.events = events;
        this.baseline = baseline;
        this.candidates = candidates;
        this.body = body;
        this.random = random;
        hard = candidates;
    }

    @Override
    public void draw(float[] windows, float[] labels) {
        for (int slot = 0; slot < labels.length; slot++) {
            boolean event = slot % 4 == 0;
            labels[slot] = event ? 1 : 0;
            if (slot % 8 == 1 && variedHard != null) {
                variedHard.draw(windows, slot);
                continue;
            }
            if (event) {
                events.draw(windows, slot);
            } else if (slot % 4 == 1) {
                labelled.copy(any(hard), windows, slot);
            } else {
                baseline.draw(windows, slot);
            }
            if (body != null) {
                body.vary(windows, slot, event, any(candidates));
            }
        }
    }

    @Override
    public void afterRound(Network network) {
        if (body != null && body.makesHardNegatives() && rounds % MINE_EVERY == 0) {
            variedHard = new VariedHardNegatives(network, variedBaseline(body), HARD_SHARE, random);
        }
        if (++rounds % MINE_EVERY == 0) {
            hard = mineRecorded(network);
        }
    }

    @Override
    public int stepsPerRound() {
        return 50;
    }

    @Override
    public int maxRounds() {
        return maxRounds;
    }

    @Override
    public double baselineWeight() {
        return 2 + 1 / HARD_SHARE;
    }

    private int[] mineRecorded(Network network) {
        int stride = 1 + candidates.length / MAX_MINED;
        int[] mined = IntStream.iterate(rounds / MINE_EVERY % stride, i -> i < candidates.length, i -> i + stride)
                .map(i -> candidates[i])
                .toArray();
        float[] scores = labelled.series().scores(network, mined).values();
        float[] sorted = scores.clone();
        Arrays.sort(sorted);
        float least = sorted[(int) (sorted.length * (1 - HARD_SHARE))];
        return IntStream.range(0, mined.length)
                .filter(i -> scores[i] >= least)
                .map(i -> mined[i])
                .toArray();
    }

    private WindowSource variedBaseline(WindowAugmentation augmentation) {
        return (windows, slot) -> {
            int step = any(candidates);
            labelled.copy(step, windows, slot);
            augmentation.vary(windows, slot, false, step);
        };
    }

    private int any(int[] steps) {
        return steps[random.nextInt(steps.length)];
    }
}
