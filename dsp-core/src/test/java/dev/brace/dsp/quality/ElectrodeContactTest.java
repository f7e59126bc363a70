package dev.brace.dsp.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElectrodeContactTest {
    private static final double RATE_HZ = 250;
    private final Random random = new Random(1);

    @Test
    void classifiesEachFaultAndAcceptsOffsetsAndBlinks() {
        double[][] cap = {
            signal(t -> -160_000 + 300 * t),
            signal(t -> 200 * Math.exp(-Math.pow((t - 1) / 0.1, 2))),
            signal(t -> 10 * Math.sin(2 * Math.PI * 50 * t)),
            signal(t -> 0),
            new double[500],
            DoubleStream.generate(() -> 187_500).limit(500).toArray(),
            Arrays.stream(signal(t -> 3300 + 100 * Math.sin(6 * t)))
                    .map(v -> Math.min(v, 3276.7))
                    .toArray(),
            signal(t -> 80 * random.nextGaussian()),
            signal(t -> t > 1 ? Double.NaN : 0),
            signal(t -> 90 * Math.sin(2 * Math.PI * 50 * t)),
            signal(t -> 90 * Math.sin(2 * Math.PI * 60 * t))
        };
        assertThat(ElectrodeContact.assess(cap, RATE_HZ))
                .extracting(ElectrodeContact::id)
                .containsExactly(
                        "good", "good", "good", "good", "flat", "railed", "railed", "noisy", "noisy", "hum", "hum");
    }

    @Test
    void humOnEveryElectrodeCountsOnlyWhenItIsHuge() {
        for (int amplitudeUv : new int[] {60, 600}) {
            double[] humming = signal(t -> amplitudeUv * Math.sin(2 * Math.PI * 50 * t));
            assertThat(ElectrodeContact.assess(new double[][] {humming, humming}, RATE_HZ))
                    .containsOnly(amplitudeUv > 100 ? ElectrodeContact.HUM : ElectrodeContact.GOOD);
        }
    }

    private double[] signal(DoubleUnaryOperator added) {
        return IntStream.range(0, 500)
                .mapToDouble(i -> 8 * random.nextGaussian() + added.applyAsDouble(i / RATE_HZ))
                .toArray();
    }
}
