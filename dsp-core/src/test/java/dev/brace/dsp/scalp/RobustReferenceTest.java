package dev.brace.dsp.scalp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RobustReferenceTest {
    private static final int RATE_HZ = 250;
    private static final int SAMPLES = 20 * RATE_HZ;
    private static final List<String> CAP = List.of(
            "Fp1 Fp2 F7 F3 Fz F4 F8 FC5 FC1 FC2 FC6 T7 C3 Cz C4 T8 CP5 CP1 CP2 CP6 P7 P3 Pz P4 P8 PO3 PO4 O1 Oz O2"
                    .split(" ", -1));

    private final Random random = new Random(3);

    @Test
    void goodChannelsWithBlinksGetThePlainAverage() {
        Signal eeg = simulateEeg(CAP);
        for (int i = 0; i < SAMPLES; i++) {
            double blink = 300 * Math.pow(Math.sin(Math.PI * i / 300), 20);
            eeg.values()[0][i] += blink;
            eeg.values()[1][i] += blink;
        }
        RobustReference robust = RobustReference.of(eeg);
        assertThat(robust.badWithReason()).isEmpty();
        double mean = Arrays.stream(eeg.values())
                .mapToDouble(channel -> channel[77])
                .average()
                .orElseThrow();
        assertThat(robust.signal().values()[5][77]).isCloseTo(eeg.values()[5][77] - mean, within(1e-9));
    }

    @Test
    void injectedFaultsAreReportedAndInterpolated() {
        Signal eeg = simulateEeg(CAP);
        double[][] truth = RobustReference.of(eeg).signal().values();
        double[][] values = eeg.values();
        Arrays.fill(values[CAP.indexOf("F3")], 812);
        values[CAP.indexOf("FC2")][99] = Double.NaN;
        double[] own = rhythm();
        for (int i = 0; i < SAMPLES; i++) {
            values[CAP.indexOf("C3")][i] *= 20;
            values[CAP.indexOf("CP2")][i] += 15 * Math.sin(i * 2.2);
            values[CAP.indexOf("P3")][i] = 3 * own[i];
        }
        RobustReference robust = RobustReference.of(eeg);
        assertThat(robust.badWithReason())
                .isEqualTo(Map.of(
                        "F3",
                        "flat",
                        "FC2",
                        "not a number",
                        "C3",
                        "deviation",
                        "CP2",
                        "high-frequency noise",
                        "P3",
                        "low correlation"));
        for (int c = 0; c < CAP.size(); c++) {
            assertThat(robust.signal().values()[c]).containsExactly(truth[c], within(4.0));
        }
    }

    @Test
    void aBadChannelWithNoPositionBecomesZero() {
        Signal eeg = simulateEeg(List.of("Cz", "Pz", "Fz", "E4"));
        Arrays.fill(eeg.values()[3], Double.NaN);
        RobustReference robust = RobustReference.of(eeg);
        assertThat(robust.badWithReason().get("E4")).contains("set to zero");
        assertThat(robust.signal().values()[3]).containsOnly(0);
    }

    @Test
    void allFlatChannelsAreRefused() {
        assertThatThrownBy(() -> RobustReference.of(simulateEeg(CAP).withValues(new double[CAP.size()][SAMPLES])))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("0 of 30 (flat)");
    }

    /** Simulates a broad source under each electrode. */
    private Signal simulateEeg(List<String> labels) {
        double[][] values = new double[labels.size()][SAMPLES];
        for (String source : CAP) {
            double[] rhythm = rhythm();
            for (int c = 0; c < values.length; c++) {
                double gain = Math.exp(3
                        * (ElectrodePositions.of(labels.get(c))
                                        .orElse(ScalpPosition.VERTEX)
                                        .dot(ElectrodePositions.of(source).orElseThrow())
                                - 1));
                for (int i = 0; i < SAMPLES; i++) {
                    values[c][i] += gain * rhythm[i];
                }
            }
        }
        double[] timesS = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> (double) i / RATE_HZ)
                .toArray();
        return new Signal(
                labels.stream().map(label -> new Channel(label, "EEG", "µV")).toList(), RATE_HZ, timesS, values);
    }

    private double[] rhythm() {
        double[][] white = {
            DoubleStream.generate(() -> 8 * random.nextGaussian())
                    .limit(SAMPLES)
                    .toArray()
        };
        return ZeroPhaseFilter.apply(white, RATE_HZ, List.of(FilterSpec.lowPass(4, 40)))[0];
    }
}
