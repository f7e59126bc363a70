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
 * What the scoring rules look at in a component.
 *
 * @param peak the channel on which it is strongest
 * @param frontRatio the map's largest weight beside the eyes, over its RMS far from them
 * @param spill the range of the map's other weights, over its largest
 * @param peakDegrees from the vertex down to the strongest channel
 * @param slowShare of the power from 1 to 30 Hz, what lies below 5 Hz
 * @param slope of log power against log frequency, from 7 Hz up
 * @param alphaRatio the density at 8-13 Hz, over the geometric mean of those at 4-7 and 14-20 Hz
 * @param kurtosis of the time course; 0 for Gaussian noise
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
    /** 20 degrees below the ring of Fpz and T8, and 25 round from the nose. */
    private static final ScalpPosition RIGHT_EYE = new ScalpPosition(0.397, 0.852, -0.342);

    private static final double BESIDE_EYES_DEGREES = 40;
    private static final double FAR_FROM_EYES_DEGREES = 65;

    /** On fewer, the brain too can show on one electrode alone. */
    private static final int LEAST_CHANNELS_FOR_SPILL = 8;

    /** A channel with no position is neither near the eyes nor at the rim, so it never argues for removal. */
    static ComponentFeatures of(double[] map, List<Optional<ScalpPosition>> places, double[] source, PowerSpectrum spectrum, double topHz) {
        // Less the median, a map is the same under any reference.
        double middle = RowMatrices.median(map);
        double[] sizes = Arrays.stream(map).map(w -> Math.abs(w - middle)).toArray();
        int peak = IntStream.range(0, map.length).reduce(0, (a, b) -> sizes[b] > sizes[a] ? b : a);
        DoubleSummaryStatistics others = IntStream.range(0, map.length)
                .filter(c -> c != peak)
                .mapToDouble(c -> map[c])
                .summaryStatistics();
        return new ComponentFeatures(
                peak,
                frontRatio(sizes, places),
                map.length < LEAST_CHANNELS_FOR_SPILL ? Double.NaN : (others.getMax() - others.getMin()) / sizes[peak],
                places.get(peak).map(place -> degrees(place, ScalpPosition.VERTEX)).orElse(0.0),
                spectrum.power(1, 5) / spectrum.power(1, 30),
                slope(spectrum, topHz),
                spectrum.power(8, 13) / 5 / Math.sqrt(spectrum.power(4, 7) / 3 * spectrum.power(14, 20) / 6),
                kurtosis(source));
    }

    /** Whether any of these channels is near enough to the eyes for the eye rule to work. */
    public static boolean seesEyes(List<String> labels) {
        return labels.stream()
                .flatMap(label -> ElectrodePositions.of(label).stream())
                .anyMatch(place -> fromEyes(place) < BESIDE_EYES_DEGREES);
    }

    private static double fromEyes(ScalpPosition place) {
        return degrees(new ScalpPosition(Math.abs(place.x()), place.y(), place.z()), RIGHT_EYE);
    }

    private static double frontRatio(double[] sizes, List<Optional<ScalpPosition>> places) {
        double[] fromEyes = places.stream()
                .mapToDouble(place -> place.map(ComponentFeatures::fromEyes).orElse(Double.NaN))
                .toArray();
        double beside = IntStream.range(0, sizes.length)
                .filter(c -> fromEyes[c] < BESIDE_EYES_DEGREES)
                .mapToDouble(c -> sizes[c])
                .max()
                .orElse(0);
        double far = IntStream.range(0, sizes.length)
                .filter(c -> fromEyes[c] > FAR_FROM_EYES_DEGREES)
                .mapToDouble(c -> sizes[c] * sizes[c])
                .average()
                .orElse(Double.POSITIVE_INFINITY);
        return beside / Math.sqrt(far);
    }

    private static double degrees(ScalpPosition a, ScalpPosition b) {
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
