package dev.brace.model.training.dl4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;

class Dl4jNetworkTest {
    private static final Shape WINDOW = new Shape(20, 2);
    private static final int BATCH = 3;
    private static final double STEP = 1e-6;

    @ParameterizedTest
    @EnumSource
    void gradientsAgreeWithFiniteDifferences(Architecture architecture) {
        Random random = new Random(1);
        Dl4jNetwork network = new Dl4jNetwork(
                architecture.create(WINDOW, 4, random), new OptimiserSettings(0, 0, 1), DataType.DOUBLE);
        float[] windows = new float[BATCH * WINDOW.size()];
        IntStream.range(0, windows.length).forEach(i -> windows[i] = (float) random.nextGaussian());
        DataSet data = new DataSet(
                network.toInputArray(windows).castTo(DataType.DOUBLE), Nd4j.create(new double[][] {{1}, {0}, {1}}));
        MultiLayerNetwork dl4j = network.dl4j();
        dl4j.setInput(data.getFeatures());
        dl4j.setLabels(data.getLabels());
        dl4j.computeGradientAndScore();
        double[] gradient = dl4j.gradient().gradient().dup().data().asDouble();

        INDArray weights = dl4j.params();
        for (int i = 0; i < gradient.length; i++) {
            double weight = weights.getDouble(i);
            weights.putScalar(i, weight + STEP);
            double above = dl4j.score(data);
            weights.putScalar(i, weight - STEP);
            double below = dl4j.score(data);
            weights.putScalar(i, weight);
            assertThat(gradient[i] / BATCH).as("weight %d", i).isCloseTo((above - below) / (2 * STEP), within(1e-6));
        }
        assertThat(Arrays.stream(gradient).filter(g -> Math.abs(g) > 1e-5).count())
                .isGreaterThan(gradient.length / 2);
    }

    @ParameterizedTest
    @EnumSource
    void weightsSurviveARoundTripThroughDl4j(Architecture architecture) {
        Network start = architecture.create(WINDOW, 4, new Random(1));
        Dl4jNetwork network = new Dl4jNetwork(start, new OptimiserSettings(0, 0, 1));

        assertThat(network.toNetwork(network.weights()))
                .usingRecursiveComparison()
                .isEqualTo(start);
    }
}
