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

/** The ways to separate channels into independent sources. */
public enum IcaMethod {
    INFOMAX,
    FASTICA,
    SOBI;

    private static final int LEAST_SAMPLES_PER_CHANNEL = 20;

    /** Infomax and FastICA ignore the order of samples, and neighbours are alike, so a random share serves them. */
    private static final int MOST_SAMPLES = 40_000;

    /**
     * Finds as many components as the data have dimensions. High-pass the data first: drift spoils all three methods.
     *
     * @param progress hears each further share of the work; the shares add up to 1
     */
    public IcaDecomposition fit(double[][] byChannel, double rateHz, long seed, DoubleConsumer progress) {
        check(byChannel);
        double[][] centred = RowMatrices.centred(byChannel);
        double[][] covariance = RowMatrices.meanProducts(centred, centred);
        double[][] whitening = whitening(covariance);
        Random random = new Random(seed);
        double[][] white = RowMatrices.mix(whitening, this == SOBI ? centred : thinned(centred, random));
        double[][] turn =
                switch (this) {
                    case INFOMAX -> Infomax.separate(white, progress);
                    case FASTICA -> FastIca.separate(white, random, progress);
                    case SOBI -> Sobi.separate(white, rateHz, progress);
                };
        for (double[] row : turn) {
            double length = Math.sqrt(RowMatrices.dot(row, row));
            Arrays.setAll(row, i -> row[i] / length);
        }
        DMatrixRMaj back = new DMatrixRMaj(turn);
        CommonOps_DDRM.invert(back);
        DMatrixRMaj colouring =
                CommonOps_DDRM.multTransB(new DMatrixRMaj(covariance), new DMatrixRMaj(whitening), null);
        return new IcaDecomposition(RowMatrices.mix(turn, whitening), RowMatrices.mix(colouring.get2DData(), back.get2DData())).ordered();
    }

    private static void check(double[][] byChannel) {
        if (byChannel.length < 2) {
            throw new BadInputException("ICA needs at least 2 channels. Use more channels, or leave ICA out.");
        }
        int least = LEAST_SAMPLES_PER_CHANNEL * byChannel.length;
        if (byChannel[0].length < least) {
            throw new BadInputException("ICA of " + byChannel.length + " channels needs at least " + least
                    + " samples, and there are " + byChannel[0].length + ". Use a longer recording.");
        }
        if (!RowMatrices.finite(byChannel)) {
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

    private static double[][] thinned(double[][] rows, Random random) {
        double share = (double) MOST_SAMPLES / rows[0].length;
        int[] kept = IntStream.range(0, rows[0].length)
                .filter(t -> random.nextDouble() < share)
                .toArray();
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(kept).mapToDouble(t -> row[t]).toArray())
                .toArray(double[][]::new);
    }
}
