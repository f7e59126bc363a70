package dev.brace.dsp.features;

import dev.brace.dsp.spectrum.PowerSpectrum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes the features of a segment's periodogram. The periodogram is computed when it is first needed. */
final class SpectralFeatures {
    static final List<String> HJORTH_NAMES = List.of(
            "alpha_activity",
            "alpha_mobility_hz",
            "alpha_complexity",
            "beta_activity",
            "beta_mobility_hz",
            "beta_complexity");
    static final List<String> POWER_NAMES = List.of(
            "delta_power_db",
            "theta_power_db",
            "alpha_power_db",
            "beta_power_db",
            "gamma_power_db",
            "peak_frequency_hz");

    private static final double[] EDGES_HZ = {1, 4, 8, 13, 30, 70};
    private static final int ALPHA = 2;
    private static final int BETA = 3;
    /** This floor gives an empty band a finite level, -200 dB. */
    private static final double MIN_POWER = 1e-20;

    private final double[] segment;
    private final double rateHz;
    private @Nullable PowerSpectrum spectrum;

    SpectralFeatures(double[] segment, double rateHz) {
        this.segment = segment;
        this.rateHz = rateHz;
    }

    /**
     * Returns the Hjorth parameters from the spectral moments, as Hjorth defined them. A band-pass filter would ring
     * for much of a short segment.
     */
    double[] hjorth() {
        return IntStream.of(ALPHA, BETA)
                .mapToObj(band -> {
                    double activity = moment(band, 0);
                    double second = moment(band, 2);
                    return new double[] {
                        activity, Math.sqrt(second / activity), Math.sqrt(moment(band, 4) * activity) / second
                    };
                })
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    double[] powers() {
        int bands = EDGES_HZ.length - 1;
        double[] out = new double[bands + 1];
        for (int band = 0; band < bands; band++) {
            out[band] = 10 * Math.log10(Math.max(MIN_POWER, moment(band, 0)));
        }
        double[] density = spectrum().density();
        double highest = 0;
        for (int k = firstBinAt(0); k < firstBinAt(bands); k++) {
            if (density[k] > highest) {
                highest = density[k];
                out[bands] = k * spectrum().stepHz();
            }
        }
        return out;
    }

    private double moment(int band, int order) {
        double stepHz = spectrum().stepHz();
        double sum = 0;
        for (int k = firstBinAt(band); k < firstBinAt(band + 1); k++) {
            sum += spectrum().density()[k] * Math.pow(k * stepHz, order);
        }
        return sum * stepHz;
    }

    /**
     * Returns the first bin at or above a band edge. The tolerance keeps the last digits of a measured rate from
     * changing the bin.
     */
    private int firstBinAt(int edge) {
        return (int) Math.max(
                0,
                Math.min(
                        spectrum().density().length,
                        Math.ceil(EDGES_HZ[edge] / spectrum().stepHz() - 1e-6)));
    }

    private PowerSpectrum spectrum() {
        if (spectrum == null) {
            // Subtracting the first value makes a constant segment exactly zero.
            double[] shifted =
                    Arrays.stream(segment).map(value -> value - segment[0]).toArray();
            spectrum = segment.length < 2
                    ? new PowerSpectrum(rateHz, new double[1])
                    : PowerSpectrum.welch(shifted, rateHz, shifted.length);
        }
        return spectrum;
    }
}
