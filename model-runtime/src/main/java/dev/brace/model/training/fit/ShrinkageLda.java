package dev.brace.model.training.fit;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.spatial.CovarianceAccumulator;
import dev.brace.model.Model;
import dev.brace.model.inference.network.Network;
import dev.brace.model.training.dataset.InputSeries;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Shrinkage linear discriminant analysis on the whole window, which is the baseline that a lab could write itself. */
final class ShrinkageLda {
    private static final double SHRINKAGE = 0.1;
    private static final int MAX_WINDOWS = 10_000;

    private ShrinkageLda() {}

    /** Sets the weights of a network that is only its scoring layer. */
    static Network fit(Network blank, LabelledWindows examples) {
        int size = examples.windowSize();
        InputSeries series = examples.series();
        CovarianceAccumulator baseline = new CovarianceAccumulator(size);
        for (int i = 0; i < examples.baseline().length; i += examples.baseline().length / MAX_WINDOWS + 1) {
            baseline.add(series.values(), series.windowOffset(examples.baseline()[i]));
        }
        DMatrixRMaj covariance = baseline.covariance();
        double ridge = SHRINKAGE * CommonOps_DDRM.trace(covariance) / size;
        CommonOps_DDRM.scale(1 - SHRINKAGE, covariance);
        double[] baselineMean = baseline.mean();
        float[] eventMean = series.average(examples.events(), 1 - Model.WINDOW_STEPS, Model.WINDOW_STEPS);
        DMatrixRMaj difference = new DMatrixRMaj(size, 1);
        for (int i = 0; i < size; i++) {
            covariance.add(i, i, ridge);
            difference.set(i, eventMean[i] - baselineMean[i]);
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
        DMatrixRMaj direction = new DMatrixRMaj(size, 1);
        if (!solver.setA(covariance)) {
            throw new BadInputException(
                    "the signal does not vary between events. Check the sensor with 'brace inspect'.");
        }
        solver.solve(difference, direction);
        float[] weights = new float[size + 1];
        for (int i = 0; i < size; i++) {
            weights[i] = (float) direction.get(i);
            weights[size] -= (float) (direction.get(i) * (eventMean[i] + baselineMean[i]) / 2);
        }
        return new Network(blank.input(), List.of(blank.layers().get(0).withWeights(weights)));
    }
}
