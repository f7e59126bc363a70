package dev.brace.dsp.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.BadInputException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;

class SpatialFiltersTest {
    @Test
    void aCovarianceThatOverflowedIsBadInput() {
        DMatrixRMaj covariance = new DMatrixRMaj(new double[][] {{Double.POSITIVE_INFINITY, 0}, {0, 1}});
        assertThatThrownBy(() -> Whitening.of(covariance, 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("too large");
    }

    @Test
    void theCommonAverageIsSubtracted() {
        double[] sample = {1, 2, 6};
        CommonAverageReference.apply(sample);

        assertThat(sample).containsExactly(-2, -1, 3);
    }

    @Property(tries = 20, seed = "1")
    void whiteningAfterACommonAverageDropsOneDirectionAndLeavesTheRestWhite(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 12) int channels) {
        Random random = new Random(seed);
        CovarianceAccumulator moments = new CovarianceAccumulator(channels);
        for (int i = 0; i < 500; i++) {
            double[] sample = IntStream.range(0, channels)
                    .mapToDouble(c -> (c + 1) * random.nextGaussian() + c)
                    .toArray();
            CommonAverageReference.apply(sample);
            float[] step = new float[channels];
            IntStream.range(0, channels).forEach(c -> step[c] = (float) sample[c]);
            moments.add(step, 0);
        }

        DMatrixRMaj whitening = Whitening.of(moments.covariance(), 99);

        DMatrixRMaj half = CommonOps_DDRM.mult(whitening, moments.covariance(), null);
        assertThat(whitening.numRows).isEqualTo(channels - 1);
        assertThat(MatrixFeatures_DDRM.isIdentity(CommonOps_DDRM.multTransB(half, whitening, null), 1e-6))
                .isTrue();
    }

    @Test
    void rotationPutsAResponseOnlyInTheFirstOutput() {
        DMatrixRMaj response = new DMatrixRMaj(new double[][] {{0, 3, 4}, {0, -6, -8}});

        DMatrixRMaj turned = Whitening.rotateTowards(CommonOps_DDRM.identity(3), response);

        double[] seen = CommonOps_DDRM.multTransB(response, turned, null).getData();
        assertThat(Arrays.stream(seen).map(Math::abs).toArray())
                .containsExactly(new double[] {5, 0, 0, 10, 0, 0}, within(1e-9));
    }

    @Test
    void theCancellerRemovesNewNoiseThatIsInAReferenceChannel() {
        SidelobeCanceller canceller = new SidelobeCanceller(1, 4, 300);
        Random random = new Random(1);
        double error = 0;
        for (int i = 0; i < 6000; i++) {
            float source = (float) random.nextGaussian();
            float noise = 3 * (float) random.nextGaussian();
            float[] step = {source + noise, noise, (float) random.nextGaussian(), (float) random.nextGaussian()};
            canceller.apply(step);
            error += i < 3000 ? 0 : Math.pow(step[0] - source, 2) / 3000;
        }

        assertThat(error).as("of a noise power of 9").isLessThan(0.1);
    }

    @Test
    void theSuppressorKeepsASourceResponseAndAttenuatesABurst() {
        BurstSuppressor suppressor = new BurstSuppressor(1);
        float[] response = {10, 1, -1};
        float[] burst = {10, 20, -20};
        suppressor.apply(response);
        suppressor.apply(burst);

        assertThat(response[0]).isEqualTo(10);
        assertThat(burst[0]).isBetween(0f, 2f);
    }
}
