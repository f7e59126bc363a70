package dev.brace.dsp.ica;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.spectrum.PowerSpectrum;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Holds the features of an independent component that the scoring rules use.
 *
 * @param peak the channel on which the component is strongest
 * @param frontRatio the map's largest weight near the eyes, divided by its RMS far from them
 * @param spill the range of the map's other weights, divided by its largest weight
 * @param peakDegrees the angle from the vertex to the strongest channel
 * @param slowShare the fraction of the power from 1 to 30 Hz that lies below 5 Hz
 * @param slope the slope of log power against log frequency, from 7 Hz up
 * @param alphaRatio the density at 8-13 Hz, divided by the geometric mean of those at 4-7 and 14-20 Hz
 * @param kurtosis the excess kurtosis of the time course; 0 for Gaussian noise
 */
public record ComponentFeatures(
        int peak,
        double frontRatio,
        double spill,
        double peakDegrees,
        double slowShare,
        double slope,
        double alphaRatio,
        double kurtosis) {
    /** The eye lies 20 degrees below the ring of Fpz and T8, and 25 degrees to the side of the nose. */
    private static final ScalpPosition RIGHT_EYE = new ScalpPosition(0.397, 0.852, -0.342);

    private static final double BESIDE_EYES_DEGREES = 40;
    private static final double FAR_FROM_EYES_DEGREES = 65;

    /** With fewer channels, brain activity can also show on a single electrode. */
    private static final int MIN_CHANNELS_FOR_SPILL = 8;

    /**
     * Computes the features. A channel with no position counts as neither near the eyes nor at the edge of the cap, so
     * it never causes a removal.
     */
    static ComponentFeatures of(
            double[] map,
            List<Optional<ScalpPosition>> positions,
            double[] source,
            PowerSpectrum spectrum,
            double topHz) {
        // Subtracting the median makes the map independent of the reference.
        double median = RowMatrices.median(map);
        double[] magnitudes = Arrays.stream(map).map(w -> Math.abs(w - median)).toArray();
        int peak = IntStream.range(0, map.length).reduce(0, (a, b) -> magnitudes[b] > magnitudes[a] ? b : a);
        DoubleSummaryStatistics others = IntStream.range(0, map.length)
                .filter(c -> c != peak)
                .mapToDouble(c -> map[c])
                .summaryStatistics();
        return new ComponentFeatures(
                peak,
                frontRatio(magnitudes, positions),
                map.length < MIN_CHANNELS_FOR_SPILL
                        ? Double.NaN
                        : (others.getMax() - others.getMin()) / magnitudes[peak],
                positions
                        .get(peak)
                        .map(position -> angleDegrees(position, ScalpPosition.VERTEX))
                        .orElse(0.0),
                spectrum.bandPower(1, 5) / spectrum.bandPower(1, 30),
                slope(spectrum, topHz),
                spectrum.bandPower(8, 13)
                        / 5
                        / Math.sqrt(spectrum.bandPower(4, 7) / 3 * spectrum.bandPower(14, 20) / 6),
                kurtosis(source));
    }

    /** Returns whether any of these channels is near enough to the eyes for the eye rule to work. */
    public static boolean hasChannelNearEyes(List<String> labels) {
        return labels.stream()
                .flatMap(label -> ElectrodePositions.of(label).stream())
                .anyMatch(position -> degreesFromEyes(position) < BESIDE_EYES_DEGREES);
    }

    private static double degreesFromEyes(ScalpPosition position) {
        return angleDegrees(new ScalpPosition(Math.abs(position.x()), position.y(), position.z()), RIGHT_EYE);
    }

    private static double frontRatio(double[] magnitudes, List<Optional<ScalpPosition>> positions) {
        double[] fromEyes = positions.stream()
                .mapToDouble(position ->
                        position.map(ComponentFeatures::degreesFromEyes).orElse(Double.NaN))
                .toArray();
        double beside = IntStream.range(0, magnitudes.length)
                .filter(c -> fromEyes[c] < BESIDE_EYES_DEGREES)
                .mapToDouble(c -> magnitudes[c])
                .max()
                .orElse(0);
        double far = IntStream.range(0, magnitudes.length)
                .filter(c -> fromEyes[c] > FAR_FROM_EYES_DEGREES)
                .mapToDouble(c -> magnitudes[c] * magnitudes[c])
                .average()
                .orElse(Double.POSITIVE_INFINITY);
        return beside / Math.sqrt(far);
    }

    private static double angleDegrees(ScalpPosition a, ScalpPosition b) {
        return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, a.dot(b)))));
    }

    private static double slope(PowerSpectrum spectrum, double topHz) {
        int[] bins = IntStream.range(0, spectrum.density().length)
                .filter(k -> k * spectrum.stepHz() >= 7 && k * spectrum.stepHz() <= topHz)
                .toArray();
        double[][] logs = RowMatrices.centred(new double[][] {
            Arrays.stream(bins).mapToDouble(Math::log).toArray(),
            Arrays.stream(bins)
                    .mapToDouble(k -> Math.log(spectrum.density()[k]))
                    .toArray()
        });
        return RowMatrices.dot(logs[0], logs[1]) / RowMatrices.dot(logs[0], logs[0]);
    }

    private static double kurtosis(double[] source) {
        double[] squares = Arrays.stream(RowMatrices.centred(new double[][] {source})[0])
                .map(v -> v * v)
                .toArray();
        double sum = Arrays.stream(squares).sum();
        return squares.length * RowMatrices.dot(squares, squares) / (sum * sum) - 3;
    }
}
