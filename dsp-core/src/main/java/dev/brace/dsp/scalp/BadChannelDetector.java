package dev.brace.dsp.scalp;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * PREP's tests for a failed electrode, on one-second windows of a copy without drift or mains. Sizes are medians over
 * the windows, and a large channel passes if the one most like it is large too, so blinks condemn nothing.
 */
final class BadChannelDetector {
    private static final double MAX_Z = 5;
    /** Where channels are very alike, a small difference has a large z. An outlier must also differ by this factor. */
    private static final double MIN_FACTOR = 3;

    private static final double FLAT_SHARE = 0.05;
    private static final double MIN_CORRELATION = 0.4;
    private static final double MAX_UNCORRELATED_SHARE = 0.2;
    /** On a sparse cap a sound electrode, such as T7, is far from the rest and often unlike them all. */
    private static final double MAX_UNCORRELATED_SHARE_IF_SPARSE = 0.7;

    private static final int MIN_DENSE = 24;
    /** Fewer channels say too little about one another. */
    private static final int MIN_TO_COMPARE = 8;

    private final Map<Integer, String> unusable = new TreeMap<>();
    private final double[][] slow;
    private final double[][] fast;
    private final int window;

    BadChannelDetector(Signal eeg) {
        int channels = eeg.channels().size();
        window = Math.min(eeg.samples(), Math.max(2, (int) eeg.rateHz()));
        fast = ZeroPhaseFilter.apply(
                eeg.values(),
                eeg.rateHz(),
                List.of(FilterSpec.highPass(2, 1), FilterSpec.notch(50), FilterSpec.notch(60)));
        slow = ZeroPhaseFilter.apply(fast, eeg.rateHz(), List.of(FilterSpec.lowPass(4, 45)));
        double[] sizes = new double[channels];
        for (int c = 0; c < channels; c++) {
            for (int i = 0; i < eeg.samples(); i++) {
                fast[c][i] -= slow[c][i];
            }
            sizes[c] = size(slow[c], new double[eeg.samples()]);
        }
        double usual = RowMatrices.median(Arrays.stream(sizes).filter(size -> size > 0).toArray());
        for (int c = 0; c < channels; c++) {
            double[] raw = eeg.values()[c];
            if (!Arrays.stream(raw).allMatch(Double::isFinite)) {
                unusable.put(c, "not a number");
            } else if (sizes[c] < FLAT_SHARE * usual || Arrays.stream(raw).allMatch(value -> value == raw[0])) {
                unusable.put(c, "flat");
            }
        }
    }

    /** The channels that are bad under any reference, each with its reason. */
    Map<Integer, String> unusable() {
        return unusable;
    }

    /** Those, and the outliers once the reference, a function of one sample of every channel, is subtracted. */
    Map<Integer, String> against(ToDoubleFunction<double[]> reference) {
        Map<Integer, String> bad = new TreeMap<>(unusable);
        int[] usable =
                IntStream.range(0, slow.length).filter(c -> !bad.containsKey(c)).toArray();
        if (usable.length < MIN_TO_COMPARE) {
            return bad;
        }
        double[] slowZero = series(slow, reference);
        double[] fastZero = series(fast, reference);
        double[] sizes =
                Arrays.stream(usable).mapToDouble(c -> size(slow[c], slowZero)).toArray();
        double[] noise = IntStream.range(0, usable.length)
                .mapToDouble(u -> size(fast[usable[u]], fastZero) / sizes[u])
                .toArray();
        double[][] likeness = new double[usable.length][usable.length];
        double[] uncorrelated = correlate(usable, slowZero, likeness);
        for (int u = 0; u < usable.length; u++) {
            double[] like = likeness[u];
            int twin = IntStream.range(0, like.length)
                    .boxed()
                    .max(Comparator.comparingDouble(v -> like[v]))
                    .orElseThrow();
            if (outlier(sizes, u) && sizes[u] > 2 * sizes[twin]) {
                bad.put(usable[u], "deviation");
            } else if (outlier(noise, u) && noise[u] > FLAT_SHARE) {
                bad.put(usable[u], "high-frequency noise");
            } else if (uncorrelated[u]
                    > (usable.length < MIN_DENSE ? MAX_UNCORRELATED_SHARE_IF_SPARSE : MAX_UNCORRELATED_SHARE)) {
                bad.put(usable[u], "low correlation");
            }
        }
        return bad;
    }

    static double[] series(double[][] byChannel, ToDoubleFunction<double[]> ofSample) {
        double[] sample = new double[byChannel.length];
        double[] series = new double[byChannel[0].length];
        Arrays.setAll(series, i -> ofSample.applyAsDouble(RowMatrices.column(byChannel, i, sample)));
        return series;
    }

    private static boolean outlier(double[] values, int which) {
        double middle = RowMatrices.median(values);

        return values[which] > Math.max(middle + MAX_Z * RowMatrices.robustSd(values), MIN_FACTOR * middle);
    }

    /** Sums each pair's correlations, and returns each channel's share of windows in which it is like no other. */
    private double[] correlate(int[] usable, double[] zero, double[][] sums) {
        int windows = zero.length / window;
        double[] shares = new double[usable.length];
        for (int w = 0; w < windows; w++) {
            int from = w * window;
            double[][] pieces = Arrays.stream(usable)
                    .mapToObj(c -> piece(slow[c], zero, from))
                    .toArray(double[][]::new);
            double[] norms = Arrays.stream(pieces)
                    .mapToDouble(piece -> Math.sqrt(RowMatrices.dot(piece, piece)))
                    .toArray();
            double[] best = new double[usable.length];
            for (int a = 0; a < usable.length; a++) {
                for (int b = 0; b < a; b++) {
                    double r = RowMatrices.dot(pieces[a], pieces[b]) / Math.max(Double.MIN_NORMAL, norms[a] * norms[b]);
                    sums[a][b] += r;
                    sums[b][a] += r;
                    best[a] = Math.max(best[a], Math.abs(r));
                    best[b] = Math.max(best[b], Math.abs(r));
                }
            }
            Arrays.setAll(shares, u -> shares[u] + (best[u] < MIN_CORRELATION ? 1.0 / windows : 0));
        }
        return shares;
    }

    private double size(double[] values, double[] zero) {
        return RowMatrices.median(IntStream.range(0, values.length / window)
                .mapToObj(w -> piece(values, zero, w * window))
                .mapToDouble(piece -> Math.sqrt(RowMatrices.dot(piece, piece) / window))
                .toArray());
    }

    private double[] piece(double[] values, double[] zero, int from) {
        double[] piece = new double[window];
        Arrays.setAll(piece, i -> values[from + i] - zero[from + i]);
        return piece;
    }
}
