package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.scalp.N1Topography;
import dev.brace.dsp.signal.Channel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What the EEG's spatial filter passes and what it keeps out.
 *
 * @param patterns the scalp patterns that the N1 may have; one, if it was measured from enough slips
 * @param artefacts the covariance of the artefacts that come with a slip
 */
record N1Target(List<double[]> patterns, DMatrixRMaj artefacts) {
    /** The filter treats the patterns' spread as noise from an N1 of this size, so that it passes all of them alike. */
    private static final double SPREAD_MICROVOLTS = 10;

    static N1Target measured(N1Analysis analysis) {
        return new N1Target(List.of(analysis.target()), analysis.artefactCovariance());
    }

    static N1Target textbook(List<Channel> channels) {
        return new N1Target(
                new N1Topography(channels)
                        .candidates().stream().map(N1Target::withPeakOfOne).toList(),
                new DMatrixRMaj(channels.size(), channels.size()));
    }

    /** Moves each pattern by a share of the way to a measured one, and takes its artefacts. */
    N1Target towards(N1Target measured, double share) {
        double[] seen = withPeakOfOne(measured.pattern());
        return new N1Target(
                patterns.stream()
                        .map(pattern -> IntStream.range(0, seen.length)
                                .mapToDouble(c -> pattern[c] + share * (seen[c] - pattern[c]))
                                .toArray())
                        .toList(),
                measured.artefacts);
    }

    /** Returns the mean of the patterns. */
    double[] pattern() {
        double[] mean = new double[artefacts.numRows];
        patterns.forEach(pattern -> RowMatrices.addScaled(mean, 1.0 / patterns.size(), pattern));
        return mean;
    }

    /** Returns the covariance that the filter adds to the background's. */
    DMatrixRMaj unwanted() {
        DMatrixRMaj sum = artefacts.copy();
        DMatrixRMaj mean = new DMatrixRMaj(pattern());
        for (double[] pattern : patterns) {
            DMatrixRMaj deviation = CommonOps_DDRM.subtract(new DMatrixRMaj(pattern), mean, null);
            CommonOps_DDRM.multAddTransB(
                    SPREAD_MICROVOLTS * SPREAD_MICROVOLTS / patterns.size(), deviation, deviation, sum);
        }
        return sum;
    }

    private static double[] withPeakOfOne(double[] pattern) {
        double peak = Arrays.stream(pattern).max().orElseThrow();
        return Arrays.stream(pattern).map(weight -> weight / peak).toArray();
    }
}
