package dev.brace.dsp.features;

import java.util.List;

/** Computes the features of a segment that do not depend on its sampling rate. */
final class AmplitudeFeatures {
    static final List<String> STATISTIC_NAMES = List.of(
            "mean_absolute_deviation",
            "rms",
            "minimum",
            "maximum",
            "mean",
            "variance",
            "skewness",
            "kurtosis",
            "average_amplitude_change");
    static final List<String> ENTROPY_NAMES =
            List.of("shannon_entropy", "log_energy_entropy", "threshold_entropy", "sure_entropy", "norm_entropy");

    private static final double THRESHOLD = 0.2;
    private static final double SURE_THRESHOLD = 3;
    private static final double NORM_POWER = 1.1;

    private final double[] values;
    private final double mean;
    private final double variance;

    AmplitudeFeatures(double[] values) {
        this.values = values;
        // The sum is taken relative to the first value, so that rounding cannot give a constant signal a variance.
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
        double min = values[0];
        double max = values[0];
        double deviations = 0;
        double cubes = 0;
        double fourths = 0;
        double changes = 0;
        for (int i = 0; i < n; i++) {
            double deviation = values[i] - mean;
            min = Math.min(min, values[i]);
            max = Math.max(max, values[i]);
            deviations += Math.abs(deviation);
            cubes += deviation * deviation * deviation;
            fourths += deviation * deviation * deviation * deviation;
            changes += Math.abs(values[i] - values[Math.max(0, i - 1)]);
        }
        return new double[] {
            deviations / n,
            Math.sqrt(variance + mean * mean),
            min,
            max,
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
            double magnitude = Math.abs(value);
            if (magnitude > 0) {
                double log = Math.log(magnitude);
                shannon -= 2 * log * magnitude * magnitude;
                logEnergy += 2 * log;
                threshold += magnitude > THRESHOLD ? 1 : 0;
                sure += magnitude > SURE_THRESHOLD ? 1 + SURE_THRESHOLD * SURE_THRESHOLD : magnitude * magnitude;
                norm += Math.exp(NORM_POWER * log);
            }
        }
        return new double[] {shannon, logEnergy, threshold, sure, norm};
    }
}
