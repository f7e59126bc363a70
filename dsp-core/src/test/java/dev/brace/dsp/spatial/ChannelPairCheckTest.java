package dev.brace.dsp.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;

/** The channels lie in a row, and two that are k apart correlate at 0.9 to the power of k. */
class ChannelPairCheckTest {
    private static final int CHANNELS = 12;
    private static final double CORRELATION = 0.9;

    @Property(tries = 20, seed = "1")
    void theReferenceTheGainAndADeadChannelAreNoFault(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int tenths) {
        Cap cap = new Cap(seed);
        cap.play(sample -> {
            double reference = 100 * cap.random.nextGaussian();
            for (int c = 0; c < CHANNELS; c++) {
                sample[c] = tenths / 10.0 * sample[c] + reference;
            }
            sample[4] = Double.NaN;
        });
        assertThat(where(cap.check::isBridged)).isEmpty();
        assertThat(where(cap.check::isSwapped)).isEmpty();
        assertThat(cap.check.hasUnexplainedPair()).isFalse();
    }

    @Property(tries = 20, seed = "1")
    void bridgedNeighboursAreFoundUntilTheyPart(@ForAll long seed, @ForAll @IntRange(max = CHANNELS - 2) int first) {
        Cap cap = new Cap(seed);
        cap.play(sample -> {
            sample[first] = (sample[first] + sample[first + 1]) / 2;
            sample[first + 1] = sample[first];
        });
        assertThat(where(cap.check::isBridged)).containsExactly(first, first + 1);
        cap.play(sample -> {});
        assertThat(where(cap.check::isBridged)).isEmpty();
    }

    @Property(tries = 20, seed = "1")
    void onlyTheSwappedPairIsFoundUntilItIsPutBack(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int a, @ForAll @IntRange(min = 7, max = 10) int b) {
        Cap cap = new Cap(seed);
        cap.play(sample -> swap(sample, a, b));
        assertThat(where(cap.check::isSwapped)).containsExactly(a, b);
        assertThat(where(cap.check::isBridged)).isEmpty();
        cap.play(sample -> {});
        assertThat(where(cap.check::isSwapped)).isEmpty();
    }

    @Property(tries = 20, seed = "1")
    void aStrongArtefactIsNoSwap(@ForAll long seed) {
        Cap cap = new Cap(seed);
        double[] pattern = IntStream.range(0, CHANNELS)
                .mapToDouble(c -> cap.random.nextGaussian())
                .toArray();
        cap.play(sample -> {
            double artefact = 3 * cap.random.nextGaussian();
            for (int c = 0; c < CHANNELS; c++) {
                sample[c] += artefact * pattern[c];
            }
        });
        assertThat(where(cap.check::isSwapped)).isEmpty();
    }

    private static void swap(double[] sample, int a, int b) {
        double held = sample[a];
        sample[a] = sample[b];
        sample[b] = held;
    }

    private static int[] where(IntPredicate finding) {
        return IntStream.range(0, CHANNELS).filter(finding).toArray();
    }

    private static final class Cap {
        final Random random;
        final ChannelPairCheck check;
        private final ChannelInterpolator interpolator;

        Cap(long seed) {
            random = new Random(seed);
            DMatrixRMaj covariance = new DMatrixRMaj(CHANNELS, CHANNELS);
            for (int i = 0; i < covariance.data.length; i++) {
                covariance.data[i] = Math.pow(CORRELATION, Math.abs(i / CHANNELS - i % CHANNELS));
            }
            check = new ChannelPairCheck(covariance, 300);
            interpolator = new ChannelInterpolator(covariance, covariance.get2DData()[CHANNELS / 2], 1);
        }

        /** Plays three times the check's memory, and repairs what it finds. */
        void play(Consumer<double[]> fault) {
            for (int i = 0; i < 900; i++) {
                double[] sample = new double[CHANNELS];
                sample[0] = random.nextGaussian();
                for (int c = 1; c < CHANNELS; c++) {
                    sample[c] = CORRELATION * sample[c - 1]
                            + Math.sqrt(1 - CORRELATION * CORRELATION) * random.nextGaussian();
                }
                fault.accept(sample);
                for (int c = 0; c < CHANNELS; c++) {
                    interpolator.setExcluded(c, Double.isNaN(sample[c]) || check.isBridged(c) || check.isSwapped(c));
                }
                double[] repaired = new double[CHANNELS];
                interpolator.push(sample);
                interpolator.interpolate(sample, repaired);
                check.push(sample, repaired);
            }
        }
    }
}
