package dev.brace.dsp.ica;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.spatial.Whitening;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Lists the methods of independent component analysis (ICA). */
public enum IcaMethod {
    INFOMAX,
    FASTICA,
    SOBI;

    private static final int MIN_SAMPLES_PER_CHANNEL = 20;

    /**
     * Infomax and FastICA ignore the order of samples, and neighbouring samples are similar, so a random subset of this
     * size is enough.
     */
    private static final int MAX_SAMPLES = 40_000;

    /**
     * Finds as many components as the data have dimensions. High-pass the data first, because drift degrades all three
     * methods.
     *
     * @param progress receives each further fraction of the work; the fractions add up to 1
     */
    public IcaDecomposition fit(double[][] byChannel, double rateHz, long seed, DoubleConsumer progress) {
        requireUsable(byChannel);
        double[][] centred = RowMatrices.centred(byChannel);
        double[][] covariance = RowMatrices.meanProducts(centred, centred);
        double[][] whitening = whitening(covariance);
        Random random = new Random(seed);
        double[][] whitened = RowMatrices.multiply(whitening, this == SOBI ? centred : subsampled(centred, random));
        double[][] rotation =
                switch (this) {
                    case INFOMAX -> Infomax.separate(whitened, progress);
                    case FASTICA -> FastIca.separate(whitened, random, progress);
                    case SOBI -> Sobi.separate(whitened, rateHz, progress);
                };
        for (double[] row : rotation) {
            double length = Math.sqrt(RowMatrices.dot(row, row));
            Arrays.setAll(row, i -> row[i] / length);
        }
        DMatrixRMaj inverse = new DMatrixRMaj(rotation);
        CommonOps_DDRM.invert(inverse);
        DMatrixRMaj dewhitening =
                CommonOps_DDRM.multTransB(new DMatrixRMaj(covariance), new DMatrixRMaj(whitening), null);
        return new IcaDecomposition(
                        RowMatrices.multiply(rotation, whitening),
                        RowMatrices.multiply(dewhitening.get2DData(), inverse.get2DData()))
                .sortedByVariance();
    }

    private static void requireUsable(double[][] byChannel) {
        if (byChannel.length < 2) {
            throw new BadInputException("ICA needs at least 2 channels. Use more channels, or leave ICA out.");
        }
        int minSamples = MIN_SAMPLES_PER_CHANNEL * byChannel.length;
        if (byChannel[0].length < minSamples) {
            throw new BadInputException("ICA of " + byChannel.length + " channels needs at least " + minSamples
                    + " samples, and there are " + byChannel[0].length + ". Use a longer recording.");
        }
        if (!RowMatrices.allFinite(byChannel)) {
            throw new BadInputException("ICA cannot use samples that are not numbers. Cut them out or fill them in.");
        }
    }

    private static double[][] whitening(double[][] covariance) {
        DMatrixRMaj matrix = new DMatrixRMaj(covariance);
        double[][] whitening = CommonOps_DDRM.trace(matrix) > 0
                ? Whitening.of(matrix, covariance.length).get2DData()
                : new double[0][];
        if (whitening.length < 2) {
            throw new BadInputException("the " + covariance.length + " channels have rank " + whitening.length
                    + ": they are flat or copies of one signal, so ICA has nothing to separate. "
                    + "Check for bridged or unplugged electrodes.");
        }
        return whitening;
    }

    private static double[][] subsampled(double[][] rows, Random random) {
        double fraction = (double) MAX_SAMPLES / rows[0].length;
        int[] kept = IntStream.range(0, rows[0].length)
                .filter(t -> random.nextDouble() < fraction)
                .toArray();
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(kept).mapToDouble(t -> row[t]).toArray())
                .toArray(double[][]::new);
    }
}
