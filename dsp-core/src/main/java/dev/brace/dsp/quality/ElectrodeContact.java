package dev.brace.dsp.quality;

import dev.brace.dsp.spectrum.PowerSpectrum;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Describes the quality of an electrode's contact. It is assessed from a second or two of raw signal, without a
 * calibration.
 */
public enum ElectrodeContact {
    GOOD,
    FLAT,
    RAILED,
    NOISY,
    HUM;

    /** This peak-to-peak range is less than any amplifier's own noise. */
    private static final double FLAT_UV = 0.2;

    /** An amplifier that is stuck further than this from zero is saturated. */
    private static final double RAIL_UV = 1000;

    /**
     * A channel is railed if more than this fraction of its samples is at the very largest or the very smallest value.
     */
    private static final double MAX_CLIPPED_FRACTION = 0.2;

    /** The noise band lies above blinks and step artefacts, and below the mains frequency. */
    private static final double NOISE_FROM_HZ = 15;

    private static final double NOISE_TO_HZ = 45;

    /**
     * The limits are in µV RMS. An electrode over the first is bad if it is also {@link #OUTLIER_FACTOR} times the
     * median. An electrode over the second is always bad.
     */
    private static final double[] NOISE_LIMITS_UV = {15, 60};

    private static final double[] HUM_LIMITS_UV = {20, 200};
    private static final double OUTLIER_FACTOR = 3;

    public static List<ElectrodeContact> assess(double[][] microvoltsByChannel, double rateHz) {
        int count = microvoltsByChannel.length;
        double[] noise = new double[count];
        double[] hum = new double[count];
        for (int c = 0; c < count; c++) {
            PowerSpectrum spectrum = PowerSpectrum.welch(microvoltsByChannel[c], rateHz, (int) Math.max(2, rateHz));
            noise[c] = Double.isFinite(spectrum.density()[0])
                    ? Math.sqrt(spectrum.bandPower(NOISE_FROM_HZ, NOISE_TO_HZ))
                    : Double.NaN;
            hum[c] = Math.sqrt(Math.max(spectrum.bandPower(48, 52.5), spectrum.bandPower(58, 62.5)));
        }
        double noiseLimit = rmsLimit(noise, NOISE_LIMITS_UV);
        double humLimit = rmsLimit(hum, HUM_LIMITS_UV);
        return IntStream.range(0, count)
                .mapToObj(c -> flatOrRailed(microvoltsByChannel[c])
                        .orElse(hum[c] > humLimit && hum[c] > noise[c] ? HUM : noise[c] <= noiseLimit ? GOOD : NOISY))
                .toList();
    }

    /** Returns the name used in JSON and messages. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static double rmsLimit(double[] rmsByChannel, double[] bounds) {
        double[] nonFlat = Arrays.stream(rmsByChannel)
                .filter(rms -> rms > FLAT_UV)
                .sorted()
                .toArray();
        double median = nonFlat.length == 0 ? 0 : nonFlat[(nonFlat.length - 1) / 2];
        return Math.min(bounds[1], Math.max(bounds[0], OUTLIER_FACTOR * median));
    }

    private static Optional<ElectrodeContact> flatOrRailed(double[] signal) {
        DoubleSummaryStatistics range = Arrays.stream(signal).summaryStatistics();
        if (range.getMax() - range.getMin() < FLAT_UV) {
            return Optional.of(Math.abs(range.getMax()) > RAIL_UV ? RAILED : FLAT);
        }
        long clipped = Arrays.stream(signal)
                .filter(value -> Math.abs(value) > RAIL_UV && (value == range.getMax() || value == range.getMin()))
                .count();
        return clipped > MAX_CLIPPED_FRACTION * signal.length ? Optional.of(RAILED) : Optional.empty();
    }
}
