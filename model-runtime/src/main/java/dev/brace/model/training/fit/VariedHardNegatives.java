package dev.brace.model.training.fit;

import dev.brace.model.inference.frozen.FrozenNetwork;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Draws from the augmented baseline windows that a network scores highest. */
final class VariedHardNegatives implements WindowSource {
    private static final int SCORED_WINDOWS = 10_000;

    private final List<float[]> hardest;
    private final Random random;

    private record ScoredWindow(float[] values, float score) {}

    /** Scores many windows of {@code varied}, and keeps this share of them. */
    VariedHardNegatives(Network network, WindowSource varied, double share, Random random) {
        this.random = random;
        Scorer scorer = new FrozenNetwork(network);
        hardest = Stream.generate(() -> {
                    float[] window = new float[network.input().size()];
                    varied.draw(window, 0);
                    return new ScoredWindow(window, scorer.score(window, 0));
                })
                .limit(SCORED_WINDOWS)
                .sorted(Comparator.comparingDouble(window -> -window.score()))
                .limit((long) (share * SCORED_WINDOWS))
                .map(ScoredWindow::values)
                .toList();
    }

    @Override
    public void draw(float[] windows, int slot) {
        float[] window = hardest.get(random.nextInt(hardest.size()));
        System.arraycopy(window, 0, windows, slot * window.length, window.length);
    }
}
