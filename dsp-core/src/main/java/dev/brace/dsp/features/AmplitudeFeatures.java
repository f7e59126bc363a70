package dev.brace.dsp.features;

import java.util.List;

/** The features of a segment's values, whatever its rate. */
final class AmplitudeFeatures {
    static final List<String> STATISTICS = List.of(
            "mean_absolute_deviation",
            "rms",
            "minimum",
            "maximum",
            "mean",
            "variance",
            "skewness",
            "kurtosis",
            "average_amplitude_change");
    static final List<String> ENTROPIES =
            List.of("shannon_entropy", "log_energy_entropy", "threshold_entropy", "sure_entropy", "norm_entropy");

    private static final double THRESHOLD = 0.2;
    private static final double SURE_THRESHOLD = 3;
    private static final double NORM_POWER = 1.1;

    private final double[] values;
    private final double mean;
    private final double variance;

    AmplitudeFeatures(double[] values) {
        this.values = values;
        // Summed from the first value, so that rounding gives a constant no variance.
        double sum = 0;
        for (double value : values) {
            sum += value - values[0];
        }
        mean = values[0] + sum / values.length;
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        variance = squares / values.length;
    }

    double variance() {
        return variance;
    }

    double[] statistics() {
        int n = values.length;
        double least = values[0];
        double most = values[0];
        double deviations = 0;
        double cubes = 0;
        double fourths = 0;
        double changes = 0;
        for (int i = 0; i < n; i++) {
            double off = values[i] - mean;
            least = Math.min(least, values[i]);
            most = Math.max(most, values[i]);
            deviations += Math.abs(off);
            cubes += off * off * off;
            fourths += off * off * off * off;
            changes += Math.abs(values[i] - values[Math.max(0, i - 1)]);
        }
        return new double[] {
            deviations / n,
            Math.sqrt(variance + mean * mean),
            least,
            most,
            mean,
            variance,
            cubes / n / Math.pow(variance, 1.5),
            fourths / n / (variance * variance) - 3,
            changes / (n - 1)
        };
    }

    double[] entropies() {
        double shannon = 0;
        double logEnergy = 0;
        double threshold = 0;
        double sure = 0;
        double norm = 0;
        for (double value : values) {
            double size = Math.abs(value);
            if (size > 0) {
                double log = Math.log(size);
                shannon -= 2 * log * size * size;
                logEnergy += 2 * log;
                threshold += size > THRESHOLD ? 1 : 0;
                sure += size > SURE_THRESHOLD ? 1 + SURE_THRESHOLD * SURE_THRESHOLD : size * size;
                norm += Math.exp(NORM_POWER * log);
            }
        }
        return new double[] {shannon, logEnergy, threshold, sure, norm};
    }
}
