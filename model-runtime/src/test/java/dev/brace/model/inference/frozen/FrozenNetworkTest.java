package dev.brace.model.inference.frozen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.inference.network.Shape;
import dev.brace.model.inference.network.SlidingScorer;
import dev.brace.model.training.dl4j.Dl4jNetwork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FrozenNetworkTest {
    private static final Shape WINDOW = new Shape(20, 5);

    @Test
    void theVectorKernelIsInUse() {
        assertThat(Kernel.FASTEST.getClass().getSimpleName()).isEqualTo("VectorKernel");
    }

    /**
     * Twenty units fill one vector and leave a remainder. The biases are random too, and the inputs reach saturation.
     */
    @ParameterizedTest
    @EnumSource
    void agreesWithDl4jOnBothKernels(Architecture architecture) {
        Random random = new Random(1);
        Network blank = architecture.create(WINDOW, 20, random);
        Network network = new Network(
                WINDOW,
                blank.layers().stream()
                        .map(layer -> layer.withWeights(noise(random, layer.weights().length, 0.25)))
                        .toList());
        Scorer reference = Dl4jNetwork.scorer(network);
        for (Kernel kernel : List.of(Kernel.FASTEST, new Kernel())) {
            Scorer frozen = new FrozenNetwork(network, kernel);
            Set<Float> scores = new HashSet<>();
            for (int i = 1; i <= 10; i++) {
                float[] values = noise(random, WINDOW.size() + i, i);
                scores.add(frozen.score(values, i));
                assertThat(frozen.score(values, i)).isCloseTo(reference.score(values, i), within(1e-4f));
            }
            assertThat(scores).hasSize(10);
        }
    }

    /** Forty units fill whole panels and leave a remainder. A NaN at the start must not outlast its windows. */
    @ParameterizedTest
    @EnumSource
    void aSlidingWindowAgreesWithDl4jWhetherOrNotItWorksAhead(Architecture architecture) {
        Random random = new Random(1);
        Network network = architecture.create(WINDOW, 40, random);
        float[] signal = noise(random, 3 * WINDOW.size(), 2);
        signal[WINDOW.size() - 1] = Float.NaN;
        Scorer reference = Dl4jNetwork.scorer(network);
        for (Kernel kernel : List.of(Kernel.FASTEST, new Kernel())) {
            SlidingScorer sliding = new FrozenNetwork(network, kernel).sliding();
            for (int at = 0; at <= 2 * WINDOW.size(); at += WINDOW.channels()) {
                float score = sliding.scoreNext(signal, at);
                if (random.nextBoolean()) {
                    sliding.workAhead();
                }
                if (at >= WINDOW.size()) {
                    assertThat(score).isCloseTo(reference.score(signal, at), within(1e-4f));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    @Timeout(60)
    void allocatesNothingOnceCompiled(Architecture architecture) {
        assertThat(AllocationProbe.bytes(architecture, 16)).isZero();
    }

    @Test
    @Timeout(120)
    void allocatesNothingWhenTheJitHasNoTypeProfile() throws IOException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TypeProfileWidth=0",
                        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        AllocationProbe.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(java.getInputStream()).hasContent("VectorKernel 0 0 0");
    }

    private static float[] noise(Random random, int count, double standardDeviation) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) (standardDeviation * random.nextGaussian());
        }
        return values;
    }
}
