package dev.brace.model.training.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Draws every window once in each epoch, in a new order each time. */
final class EpochSampler implements BatchSampler {
    private record Labelled(int step, float label) {}

    private final LabelledWindows examples;
    private final int batch;
    private final int epochs;
    private final Random random;
    private final List<Labelled> order = new ArrayList<>();
    private int next;

    EpochSampler(LabelledWindows examples, int batch, int epochs, Random random) {
        this.examples = examples;
        this.batch = batch;
        this.epochs = epochs;
        this.random = random;
        Arrays.stream(examples.events()).forEach(step -> order.add(new Labelled(step, 1)));
        Arrays.stream(examples.baseline()).forEach(step -> order.add(new Labelled(step, 0)));
    }

    @Override
    public void draw(float[] windows, float[] labels) {
        for (int slot = 0; slot < labels.length; slot++) {
            if (next == 0) {
                Collections.shuffle(order, random);
            }
            examples.copy(order.get(next).step, windows, slot);
            labels[slot] = order.get(next).label;
            next = (next + 1) % order.size();
        }
    }

    @Override
    public int stepsPerRound() {
        return Math.max(1, order.size() / batch);
    }

    @Override
    public int maxRounds() {
        return epochs;
    }

    @Override
    public double baselineWeight() {
        return examples.baseline().length / (double) examples.events().length;
    }
}
