package dev.brace.dsp.wavelet;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;

/** Daubechies' orthogonal filters, with the alignment that PyWavelets uses. */
public enum Wavelet {
    DB2(-0.12940952255126037, 0.2241438680420134, 0.8365163037378079, 0.48296291314453416),
    DB4(
            -0.010597401785069032,
            0.0328830116668852,
            0.030841381835560764,
            -0.18703481171909309,
            -0.027983769416859854,
            0.6308807679298589,
            0.7148465705529157,
            0.2303778133088965);

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] taps;

    Wavelet(double... taps) {
        this.taps = taps;
    }

    /**
     * Returns the energy of each level's details, finest first, and then of the last approximation. The signal's ends
     * are mirrored.
     */
    public double[] energies(double[] signal, int depth) {
        double[] energies = new double[depth + 1];
        double[] approximation = signal;
        for (int level = 0; level < depth; level++) {
            double[] padded = new double[approximation.length + 2 * taps.length - 3];
            for (int i = 0; i < padded.length; i++) {
                int at = Math.floorMod(i + 2 - taps.length, 2 * approximation.length);
                padded[i] = approximation[Math.min(at, 2 * approximation.length - 1 - at)];
            }
            double[][] halves = filterAndDecimate(padded);
            energies[level] = RowMatrices.dot(halves[1], halves[1]);
            approximation = halves[0];
        }
        energies[depth] = RowMatrices.dot(approximation, approximation);
        return energies;
    }

    /**
     * Returns the approximation and the details of a signal of even length. The signal is extended periodically, which
     * preserves its energy.
     */
    double[][] split(double[] signal) {
        double[] padded = new double[signal.length + taps.length - 2];
        Arrays.setAll(padded, i -> signal[Math.floorMod(i + 1 - taps.length / 2, signal.length)]);
        return filterAndDecimate(padded);
    }

    private double[][] filterAndDecimate(double[] padded) {
        int last = taps.length - 1;
        double[][] out = new double[2][(padded.length - taps.length) / 2 + 1];
        for (int i = 0; i < out[0].length; i++) {
            double low = 0;
            double high = 0;
            for (int k = 0; k < last; k += 2) {
                low += taps[last - k] * padded[2 * i + k] + taps[last - k - 1] * padded[2 * i + k + 1];
                high += taps[k] * padded[2 * i + k] - taps[k + 1] * padded[2 * i + k + 1];
            }
            out[0][i] = low;
            out[1][i] = high;
        }
        return out;
    }
}
