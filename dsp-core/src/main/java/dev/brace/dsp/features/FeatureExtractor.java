package dev.brace.dsp.features;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.wavelet.Wavelet;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Computes the features of segments of one channel. It holds no state, so threads may share it.
 *
 * @param sets the feature sets, kept in the order in which {@link FeatureSet} declares them
 */
public record FeatureExtractor(Set<FeatureSet> sets, int waveletDepth) {
    private static final int MAX_WAVELET_DEPTH = 12;

    public FeatureExtractor {
        if (sets.isEmpty()) {
            throw new BadInputException("no set of features is chosen. Name at least one.");
        }
        if (waveletDepth < 1 || waveletDepth > MAX_WAVELET_DEPTH) {
            throw new BadInputException(
                    "the wavelet depth is " + waveletDepth + ". Give one from 1 to " + MAX_WAVELET_DEPTH + ".");
        }
        sets = Collections.unmodifiableSet(EnumSet.copyOf(sets));
    }

    /** Returns the feature names in the order of {@link #extract}. */
    public List<String> names() {
        return sets.stream().flatMap(set -> names(set).stream()).toList();
    }

    /**
     * Returns the features, which are always finite. A feature that is undefined for the segment is 0. All features are
     * 0 if the segment is empty or holds a non-finite value.
     */
    public double[] extract(double[] segment, double rateHz) {
        if (segment.length == 0 || !RowMatrices.allFinite(new double[][] {segment})) {
            return new double[names().size()];
        }
        AmplitudeFeatures amplitudes = new AmplitudeFeatures(segment);
        SpectralFeatures bands = new SpectralFeatures(segment, rateHz);
        return sets.stream()
                .map(set -> switch (set) {
                    case STATISTICS -> amplitudes.statistics();
                    case HJORTH -> bands.hjorth();
                    case ENTROPY -> amplitudes.entropies();
                    case WAVELET -> wavelet(segment);
                    case SPECTRUM -> bands.powers();
                    case COMPLEXITY -> ComplexityFeatures.of(segment, Math.sqrt(amplitudes.variance()));
                })
                .flatMapToDouble(Arrays::stream)
                .map(value -> Double.isFinite(value) ? value : 0)
                .toArray();
    }

    private List<String> names(FeatureSet set) {
        return switch (set) {
            case STATISTICS -> AmplitudeFeatures.STATISTIC_NAMES;
            case HJORTH -> SpectralFeatures.HJORTH_NAMES;
            case ENTROPY -> AmplitudeFeatures.ENTROPY_NAMES;
            case WAVELET ->
                Stream.concat(
                                IntStream.rangeClosed(1, waveletDepth).mapToObj(level -> "wavelet_d" + level),
                                Stream.of("wavelet_a" + waveletDepth, "wavelet_sd"))
                        .toList();
            case SPECTRUM -> SpectralFeatures.POWER_NAMES;
            case COMPLEXITY -> ComplexityFeatures.NAMES;
        };
    }

    private double[] wavelet(double[] segment) {
        double[] energies = Wavelet.DB2.energies(segment, waveletDepth);
        double[] out = Arrays.copyOf(energies, energies.length + 1);
        out[energies.length] = Math.sqrt(new AmplitudeFeatures(energies).variance());
        return out;
    }

    /** Returns the features of all channels, one channel after another. */
    public double[] extract(Segment segment) {
        return Arrays.stream(segment.byChannel())
                .flatMapToDouble(channel -> Arrays.stream(extract(channel, segment.rateHz())))
                .toArray();
    }
}
