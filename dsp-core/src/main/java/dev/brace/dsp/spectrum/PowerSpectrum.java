package dev.brace.dsp.spectrum;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A one-sided power spectral density.
 *
 * @param density at 0, {@code stepHz}, twice that and so on, in the signal's unit squared per hertz
 */
public record PowerSpectrum(double stepHz, double[] density) {
    /**
     * Returns Welch's estimate, from Hann segments that overlap by half and have their mean removed. A short signal is
     * one segment.
     */
    public static PowerSpectrum welch(double[] signal, double rateHz, int segmentSamples) {
        int n = Math.min(segmentSamples, signal.length);
        double[] window = hannWindow(n);
        int hop = n - n / 2;
        int segments = (signal.length - n) / hop + 1;
        double scale = rateHz * segments * Arrays.stream(window).map(w -> w * w).sum();
        DoubleFFT_1D fft = new DoubleFFT_1D(n);
        double[] density = new double[n / 2 + 1];
        double[] work = new double[2 * n];
        for (int from = 0; from + n <= signal.length; from += hop) {
            double mean = Arrays.stream(signal, from, from + n).sum() / n;
            for (int i = 0; i < n; i++) {
                work[i] = (signal[from + i] - mean) * window[i];
            }
            fft.realForwardFull(work);
            for (int k = 0; k < density.length; k++) {
                int sides = k == 0 || 2 * k == n ? 1 : 2;
                density[k] += sides * (work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1]) / scale;
            }
        }
        return new PowerSpectrum(rateHz / n, density);
    }

    /** Returns a periodic Hann window. */
    public static double[] hannWindow(int samples) {
        double[] window = new double[samples];
        Arrays.setAll(window, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / samples));
        return window;
    }

    /** Returns the power in the bins from {@code fromHz} up to, but not including, {@code toHz}. */
    public double bandPower(double fromHz, double toHz) {
        double sum = 0;
        for (int k = 0; k < density.length; k++) {
            sum += k * stepHz >= fromHz && k * stepHz < toHz ? density[k] : 0;
        }
        return sum * stepHz;
    }
}
