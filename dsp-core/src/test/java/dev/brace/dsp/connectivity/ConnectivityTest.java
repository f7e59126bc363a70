package dev.brace.dsp.connectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ConnectivityTest {
    /**
     * The expected values come from {@code z = PCA(3).fit(x[:11]).transform(x)} divided by the SD of {@code z[:11, 0]}.
     * For each class they are the mean of {@code LogisticRegression(C=1 / penalty, class_weight='balanced')} at the
     * last row, divided by the sum over the classes.
     */
    @Test
    void pcaAndTheEnsembleAgreeWithScikitLearn() {
        double[][] x = IntStream.range(0, 12)
                .mapToObj(i -> IntStream.range(0, 20)
                        .mapToDouble(j -> Math.sin(i * i + j * j * i / 7.0) + i % 3 * (j % 2))
                        .toArray())
                .toArray(double[][]::new);
        Pca pca = Pca.fit(Arrays.copyOf(x, 11), 3);
        RidgeEnsemble ensemble = RidgeEnsemble.fit(
                Arrays.stream(x, 0, 11).map(pca::scores).toArray(double[][]::new),
                IntStream.range(0, 11).map(i -> i % 3).toArray(),
                3);
        assertThat(ensemble.probabilities(pca.scores(x[11])))
                .containsExactly(new double[] {0.1010484, 0.2641522, 0.6347994}, within(1e-5));
    }

    @Test
    void identicalRowsLeaveTheClassesEqualAndAnAbsentClassImpossible() {
        double[] none =
                Pca.fit(new double[][] {{0.1, 2}, {0.1, 2}, {0.1, 2}}, 5).scores(new double[] {3, 4});
        assertThat(RidgeEnsemble.fit(new double[][] {none, none, none}, new int[] {0, 0, 2}, 3)
                        .probabilities(none))
                .containsExactly(new double[] {0.5, 0, 0.5}, within(1e-9));
    }

    @Property(tries = 30, seed = "1")
    void scalingRecoversPointsInAPlane(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] points = RowMatrices.centred(
                new double[][] {random.doubles(7).toArray(), random.doubles(7).toArray()});
        double[][] correlations = IntStream.range(0, 7)
                .mapToObj(a -> IntStream.range(0, 7)
                        .mapToDouble(
                                b -> -Math.log(Math.hypot(points[0][a] - points[0][b], points[1][a] - points[1][b])))
                        .toArray())
                .toArray(double[][]::new);
        double[][] map = MultidimensionalScaling.alignTo(MultidimensionalScaling.embed(correlations), points);
        assertThat(map[0]).containsExactly(points[0], within(1e-8));
        assertThat(map[1]).containsExactly(points[1], within(1e-8));
    }

    @Test
    void windowsWithANanAFlatSecondOrAGapAreSkipped() {
        double[] values = new Random(1).doubles(6000).toArray();
        values[1050] = Double.NaN;
        Arrays.fill(values, 2000, 2100, 7);
        double[] timesS = IntStream.range(0, 6000)
                .mapToDouble(i -> i / 100.0 + (i < 3050 ? 0 : 5))
                .toArray();
        PacketActivity activity = PacketActivity.of(
                new Signal(List.of(new Channel("Cz", "EEG", "uV")), 100, timesS, new double[][] {values}), 4);
        assertThat(activity.skippedWindows()).isEqualTo(12);
        assertThat(RowMatrices.allFinite(activity.logEnergies())).isTrue();
    }
}
