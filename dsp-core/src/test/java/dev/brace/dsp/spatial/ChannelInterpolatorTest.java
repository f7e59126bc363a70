package dev.brace.dsp.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class ChannelInterpolatorTest {
    private static final int CHANNELS = 8;
    private static final double[] PEAK = {1, 0, 0, 0, 0, 0, 0, 0};

    /** With independent channels of equal variance and any reference, the best estimate is the mean of the others. */
    @Test
    void independentChannelsAreEstimatedByTheMeanOfTheOthers() {
        ChannelInterpolator interpolator =
                new ChannelInterpolator(CommonOps_DDRM.identity(4), new double[] {0, 0, 1, -1}, 1);
        double[] sample = {Double.NaN, 3, 6, 6};
        interpolator.setExcluded(0, true);
        assertThat(interpolated(interpolator, sample)).containsExactly(new double[] {5, 3, 6, 6}, within(1e-9));
    }

    /** The residual is 4 - 0, and its variance is 1 + 1/3. */
    @Test
    void theResidualPowerIsInUnitsOfItsVarianceWhetherOrNotTheChannelIsExcluded() {
        ChannelInterpolator interpolator =
                new ChannelInterpolator(CommonOps_DDRM.identity(4), new double[] {0, 0, 1, -1}, 1);
        interpolator.push(new double[] {104, 100, 100, 100});
        assertThat(interpolator.residualPower(0)).isCloseTo(12, within(0.02));
        interpolator.setExcluded(0, true);
        assertThat(interpolator.residualPower(0)).isCloseTo(12, within(0.02));
        assertThat(interpolator.residualPower(1)).isCloseTo(0, within(1e-9));
    }

    /**
     * Of the pattern (1, 1, -1, -1), three channels keep a squared distance of 8/3 from their mean, against 4 for all.
     */
    @Test
    void theSignalGainIsWhatTheRemainingChannelsKeep() {
        ChannelInterpolator interpolator =
                new ChannelInterpolator(CommonOps_DDRM.identity(4), new double[] {1, 1, -1, -1}, 1);
        interpolator.setExcluded(0, true);
        assertThat(interpolator.signalGain()).isCloseTo(Math.sqrt(2.0 / 3), within(1e-9));
    }

    @Property(tries = 50, seed = "1")
    void whatAnExcludedChannelHoldsAndWhatWasExcludedBeforeChangeNothing(@ForAll long seed) {
        Random random = new Random(seed);
        DMatrixRMaj mixing = new DMatrixRMaj(
                CHANNELS, 20, true, random.doubles(20 * CHANNELS, -1, 1).toArray());
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(mixing, mixing, null);
        ChannelInterpolator fresh = new ChannelInterpolator(covariance, PEAK, 3);
        ChannelInterpolator used = new ChannelInterpolator(covariance, PEAK, 3);
        for (int change = 0; change < 200; change++) {
            used.setExcluded(random.nextInt(5), random.nextBoolean());
        }
        for (int c = 0; c < CHANNELS; c++) {
            fresh.setExcluded(c, c == 1 || c == 3);
            used.setExcluded(c, c == 1 || c == 3);
        }
        double[] sample = random.doubles(CHANNELS).toArray();
        double[] expected = interpolated(fresh, sample);
        sample[1] = 160_000;
        assertThat(interpolated(used, sample)).containsExactly(expected, within(1e-6));
    }

    private static double[] interpolated(ChannelInterpolator interpolator, double[] sample) {
        double[] result = new double[sample.length];
        interpolator.push(sample);
        interpolator.interpolate(sample, result);
        return result;
    }
}
