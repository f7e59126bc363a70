package dev.brace.dsp.asr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.brace.dsp.matrix.RowMatrices;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class AsrTest {
    private static final int CHANNELS = 16;
    private static final int SAMPLES = 4000;
    private static final int ONSET = 2000;

    private final double[][] baseline = new double[CHANNELS][SAMPLES];
    private final double[][] withBurst = new double[CHANNELS][SAMPLES];
    private final AsrCalibration calibration;

    /**
     * Simulates four shared sources, sensor noise and a one-second burst. The common average reference makes the rank
     * 15.
     */
    AsrTest() {
        Random random = new Random(1);
        for (int t = 0; t < SAMPLES; t++) {
            double[] sources = DoubleStream.generate(random::nextGaussian)
                    .limit(4 + CHANNELS)
                    .toArray();
            double burst = t >= ONSET && t < ONSET + 100 ? 400 * Math.cos(0.3 * (t - ONSET)) : 0;
            for (int c = 0; c < CHANNELS; c++) {
                baseline[c][t] = sources[4 + c] - sources[4 + (c + 1) % CHANNELS];
                for (int k = 0; k < 4; k++) {
                    baseline[c][t] += 8 * sources[k] * Math.cos(2 * Math.PI * (k + 1) * c / CHANNELS);
                }
                withBurst[c][t] = baseline[c][t] + burst * ((c < 2 ? 1 : 0) - 2.0 / CHANNELS);
            }
        }
        calibration = AsrCalibration.fit(withBurst, 100, 20);
    }

    private static double[][] cleanCausally(CausalAsr asr, double[][] byChannel, int samples) {
        double[][] out = new double[CHANNELS][samples];
        double[] sample = new double[CHANNELS];
        for (int t = 0; t < samples; t++) {
            for (int c = 0; c < CHANNELS; c++) {
                sample[c] = byChannel[c][t];
            }
            asr.apply(sample);
            for (int c = 0; c < CHANNELS; c++) {
                out[c][t] = sample[c];
            }
        }
        return out;
    }

    private void assertRebuilt(double[][] cleaned, int from) {
        assertThat(RowMatrices.correlation(
                        Arrays.copyOfRange(cleaned[0], from, ONSET + 100),
                        Arrays.copyOfRange(baseline[0], from, ONSET + 100)))
                .isGreaterThan(0.9);
        assertThat(Arrays.copyOf(cleaned[0], ONSET - 50)).isEqualTo(Arrays.copyOf(baseline[0], ONSET - 50));
        assertThat(cleaned[0]).endsWith(Arrays.copyOfRange(baseline[0], ONSET + 160, SAMPLES));
    }

    @Test
    void offlineRebuildsAWholeBurstAndLeavesBaselineUnchanged() {
        assertThat(calibration.axes().length).isEqualTo(CHANNELS - 1);
        assertRebuilt(calibration.clean(withBurst), ONSET);
    }

    @Test
    void causalRebuildsABurstAfterItsFirstSamples() {
        assertRebuilt(cleanCausally(new CausalAsr(calibration), withBurst, SAMPLES), ONSET + 5);
    }

    @Test
    void outputIsCausalAndRestartClearsTheState() {
        CausalAsr asr = new CausalAsr(calibration);
        double[] part = cleanCausally(asr, withBurst, ONSET + 31)[0];
        asr.restart();
        assertThat(cleanCausally(asr, withBurst, SAMPLES)[0]).startsWith(part);
    }

    @Test
    void recoversFromSamplesThatAreHugeOrNotNumbers() {
        withBurst[3][500] = Double.NaN;
        withBurst[3][600] = 1e30;
        assertThat(cleanCausally(new CausalAsr(calibration), withBurst, 1000)[0])
                .endsWith(Arrays.copyOfRange(baseline[0], 700, 1000));
    }

    @Test
    void allocatesNothingPerSampleEvenDuringArtefacts() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        CausalAsr asr = new CausalAsr(calibration);
        cleanCausally(asr, withBurst, SAMPLES);
        double[] sample = new double[CHANNELS];
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int t = 0; t < SAMPLES; t++) {
            for (int c = 0; c < CHANNELS; c++) {
                sample[c] = withBurst[c][ONSET + t % 200];
            }
            asr.apply(sample);
        }
        asr.restart();
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(SAMPLES);
    }

    @Test
    void calibrationErrorsNameTheirCause() {
        assertThatThrownBy(() -> AsrCalibration.fit(new double[4][900], 100, 20))
                .hasMessageContaining("10 s");
        assertThatThrownBy(() -> AsrCalibration.fit(new double[4][2000], 100, 20))
                .hasMessageContaining("flat");
        assertThatThrownBy(() -> AsrCalibration.fit(baseline, 100, 0)).hasMessageContaining("cutoff");
        assertThatThrownBy(() -> new AsrCalibration(100, calibration.axes(), calibration.spreads(), new double[1]))
                .hasMessageContaining("damaged");
    }
}
