package dev.brace.dsp.quality;

import dev.brace.dsp.spectrum.PowerSpectrum;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** How well an electrode sits, judged from a second or two of its raw signal and without a calibration. */
public enum ElectrodeContact {
    GOOD,
    FLAT,
    RAILED,
    NOISY,
    HUM;

    /** Less than any amplifier's own noise, peak to peak. */
    private static final double FLAT_UV = 0.2;

    /** An amplifier that is stuck further than this from zero is at its limit. */
    private static final double RAIL_UV = 1000;

    /** Of the samples, at the very largest or the very smallest value. */
    private static final double CLIPPED = 0.2;

    /** Above blinks and steps, below the mains. */
    private static final double NOISE_FROM_HZ = 15;

    private static final double NOISE_TO_HZ = 45;

    /**
     * In µV RMS: an electrode over the first is bad if it is {@link #OUTLIER} times the median; over the second,
     * anyway.
     */
    private static final double[] NOISE_UV = {15, 60};

    private static final double[] HUM_UV = {20, 200};
    private static final double OUTLIER = 3;

    public static List<ElectrodeContact> judge(double[][] microvoltsByChannel, double rateHz) {
        int count = microvoltsByChannel.length;
        double[] noise = new double[count];
        double[] hum = new double[count];
        for (int c = 0; c < count; c++) {
            PowerSpectrum spectrum = PowerSpectrum.welch(microvoltsByChannel[c], rateHz, (int) Math.max(2, rateHz));
            noise[c] = Double.isFinite(spectrum.density()[0])
                    ? Math.sqrt(spectrum.power(NOISE_FROM_HZ, NOISE_TO_HZ))
                    : Double.NaN;
            hum[c] = Math.sqrt(Math.max(spectrum.power(48, 52.5), spectrum.power(58, 62.5)));
        }
        double noiseLimit = limit(noise, NOISE_UV);
        double humLimit = limit(hum, HUM_UV);
        return IntStream.range(0, count)
                .mapToObj(c -> stuck(microvoltsByChannel[c])
                        .orElse(hum[c] > humLimit && hum[c] > noise[c] ? HUM : noise[c] <= noiseLimit ? GOOD : NOISY))
                .toList();
    }

    /** The name in JSON and messages. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static double limit(double[] sizes, double[] bounds) {
        double[] live =
                Arrays.stream(sizes).filter(size -> size > FLAT_UV).sorted().toArray();
        double median = live.length == 0 ? 0 : live[(live.length - 1) / 2];
        return Math.min(bounds[1], Math.max(bounds[0], OUTLIER * median));
    }

    private static Optional<ElectrodeContact> stuck(double[] signal) {
        DoubleSummaryStatistics range = Arrays.stream(signal).summaryStatistics();
        if (range.getMax() - range.getMin() < FLAT_UV) {
            return Optional.of(Math.abs(range.getMax()) > RAIL_UV ? RAILED : FLAT);
        }
        long clipped = Arrays.stream(signal)
                .filter(value -> Math.abs(value) > RAIL_UV && (value == range.getMax() || value == range.getMin()))
                .count();
        return clipped > CLIPPED * signal.length ? Optional.of(RAILED) : Optional.empty();
    }
}
