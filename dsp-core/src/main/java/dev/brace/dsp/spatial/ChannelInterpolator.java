package dev.brace.dsp.spatial;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Estimates excluded EEG channels from the others by least squares, and measures how far each channel is from its
 * estimate. The result does not depend on the reference, nor on anything that an excluded channel holds.
 *
 * <p>A channel is excluded or included by one sweep of the inverse covariance (Goodnight 1979). The residuals of the
 * latest samples are swept with it, so that they show at once what is left without that channel. Nothing allocates.
 */
public final class ChannelInterpolator {
    /** This share of the median variance is added to each channel, because a referenced covariance has no inverse. */
    private static final double RIDGE = 1e-3;

    /** The signal's power against the background's. It is large, so that an estimate keeps the signal's amplitude. */
    private static final double SIGNAL_POWER = 25;

    private final int channels;
    private final double[] signal;
    private final boolean[] excluded;

    /** Each row holds the swept inverse covariance, followed by that channel's latest residuals. */
    private final double[][] rows;

    private final double[] included;
    private int newest;

    /** This is NaN from a change until it is next asked for. */
    private double signalGain = 1;

    /**
     * Starts with no channel excluded.
     *
     * @param signalPattern the spatial pattern of a signal that is not in the covariance and must not count as a fault
     * @param memory the number of samples over which {@link #residualPower} averages
     */
    public ChannelInterpolator(DMatrixRMaj covariance, double[] signalPattern, int memory) {
        channels = covariance.numRows;
        excluded = new boolean[channels];
        included = new double[channels];
        double[][] precision = referenceFreeInverse(covariance);
        double[] weighted = Arrays.stream(precision)
                .mapToDouble(row -> RowMatrices.dot(row, signalPattern))
                .toArray();
        double scale = Math.sqrt(SIGNAL_POWER / RowMatrices.dot(weighted, signalPattern));
        signal = Arrays.stream(signalPattern).map(value -> scale * value).toArray();
        rows = new double[channels][];
        for (int c = 0; c < channels; c++) {
            // This is Sherman and Morrison's formula for adding the signal to the covariance.
            RowMatrices.addScaled(precision[c], -scale * scale * weighted[c] / (1 + SIGNAL_POWER), weighted);
            rows[c] = Arrays.copyOf(precision[c], channels + memory);
        }
        newest = channels;
    }

    /** Takes the next sample. A channel that is NaN counts as 0, and should be excluded. */
    public void push(double[] sample) {
        newest = newest + 1 == rows[0].length ? channels : newest + 1;
        for (int c = 0; c < channels; c++) {
            included[c] = excluded[c] ? 0 : orZero(sample[c]);
        }
        for (int c = 0; c < channels; c++) {
            rows[c][newest] = RowMatrices.dot(included, rows[c]) + (excluded[c] ? orZero(sample[c]) : 0);
        }
    }

    /** Copies the sample that was pushed last, with each excluded channel replaced by its estimate. */
    public void interpolate(double[] sample, double[] into) {
        for (int c = 0; c < channels; c++) {
            into[c] = orZero(sample[c]) - (excluded[c] ? rows[c][newest] : 0);
        }
    }

    /**
     * Returns the mean square of a channel's distance from its estimate. It is 1 for a signal like the covariance's.
     */
    public double residualPower(int channel) {
        double[] row = rows[channel];
        double sum = 0;
        for (int i = channels; i < row.length; i++) {
            sum += row[i] * row[i];
        }
        return sum / (row.length - channels) / Math.abs(row[channel]);
    }

    /**
     * Returns the signal-to-noise ratio that the included channels allow, as a share of that with all, in amplitude.
     */
    public double signalGain() {
        if (Double.isNaN(signalGain)) {
            measureSignalGain();
        }
        return signalGain;
    }

    public boolean isExcluded(int channel) {
        return excluded[channel];
    }

    /** Excludes or includes a channel. At least two must stay included. */
    public void setExcluded(int channel, boolean exclude) {
        if (excluded[channel] != exclude) {
            excluded[channel] = exclude;
            sweep(channel, exclude ? 1 : -1);
            signalGain = Double.NaN;
        }
    }

    private void sweep(int channel, int sign) {
        double[] pivotRow = rows[channel];
        double pivot = pivotRow[channel];
        for (int c = 0; c < channels; c++) {
            if (c != channel) {
                double factor = rows[c][channel] / pivot;
                RowMatrices.addScaled(rows[c], -factor, pivotRow);
                rows[c][channel] = sign * factor;
            }
        }
        for (int i = 0; i < pivotRow.length; i++) {
            pivotRow[i] *= sign / pivot;
        }
        pivotRow[channel] = -1 / pivot;
    }

    private void measureSignalGain() {
        for (int c = 0; c < channels; c++) {
            included[c] = excluded[c] ? 0 : signal[c];
        }
        double explained = 0;
        for (int c = 0; c < channels; c++) {
            explained += included[c] * RowMatrices.dot(included, rows[c]);
        }
        signalGain = Math.sqrt(Math.max(0, explained / (1 - explained) / SIGNAL_POWER));
    }

    /** Returns the inverse for a signal to which anything may be added that is the same on all channels. */
    static double[][] referenceFreeInverse(DMatrixRMaj covariance) {
        DMatrixRMaj inverse = covariance.copy();
        double[] variances = IntStream.range(0, inverse.numRows)
                .mapToDouble(c -> inverse.get(c, c))
                .toArray();
        double ridge = Math.max(Float.MIN_NORMAL, RIDGE * RowMatrices.median(variances));
        IntStream.range(0, inverse.numRows).forEach(c -> inverse.add(c, c, ridge));
        CommonOps_DDRM.invert(inverse);
        double[][] precision = inverse.get2DData();
        double[] sums = Arrays.stream(precision)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double total = Arrays.stream(sums).sum();
        for (int c = 0; c < sums.length; c++) {
            RowMatrices.addScaled(precision[c], -sums[c] / total, sums);
        }
        return precision;
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
