package dev.brace.dsp.spatial;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Accumulates the mean and covariance of vectors. */
public final class CovarianceAccumulator {
    private final int size;
    private final double[] sum;
    private final double[][] products;
    private final double[] vector;
    private long count;

    public CovarianceAccumulator(int size) {
        this.size = size;
        sum = new double[size];
        products = new double[size][size];
        vector = new double[size];
    }

    public void add(float[] values, int offset) {
        for (int i = 0; i < size; i++) {
            vector[i] = values[offset + i];
        }
        for (int i = 0; i < size; i++) {
            double value = vector[i];
            double[] row = products[i];
            sum[i] += value;
            for (int j = 0; j <= i; j++) {
                row[j] += value * vector[j];
            }
        }
        count++;
    }

    public double[] mean() {
        return Arrays.stream(sum).map(total -> total / count).toArray();
    }

    /** Returns the population covariance, which is divided by the count and not by one less. */
    public DMatrixRMaj covariance() {
        double[] mean = mean();
        DMatrixRMaj covariance = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double value = products[i][j] / count - mean[i] * mean[j];
                covariance.set(i, j, value);
                covariance.set(j, i, value);
            }
        }
        return covariance;
    }
}
