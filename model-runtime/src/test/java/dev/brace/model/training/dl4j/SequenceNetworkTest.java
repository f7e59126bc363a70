package dev.brace.model.training.dl4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;

@Timeout(180)
class SequenceNetworkTest {
    private static final double STEP = 1e-6;

    /** Each weight array is checked along one random direction, which involves every weight of every layer and gate. */
    @ParameterizedTest
    @EnumSource
    void gradientsAgreeWithFiniteDifferences(SequenceNetwork.Design design) {
        Random random = new Random(1);
        int[] labels = {0, 2, 1};
        List<float[][]> segments =
                Stream.generate(() -> new float[2][27]).limit(labels.length).toList();
        segments.stream()
                .flatMap(Arrays::stream)
                .forEach(row -> IntStream.range(0, row.length).forEach(i -> row[i] = (float) random.nextGaussian()));
        try (SequenceNetwork network =
                new SequenceNetwork(design, 2, 3, 3, new OptimiserSettings(0, 0, 1), DataType.DOUBLE)) {
            ComputationGraph graph = network.dl4j();
            graph.params().addi(noise(graph.params(), random).muli(0.1));
            DataSet data = new DataSet(
                    network.toInputArray(segments).castTo(DataType.DOUBLE),
                    network.oneHot(labels).castTo(DataType.DOUBLE));
            graph.setInputs(data.getFeatures());
            graph.setLabels(data.getLabels());
            graph.computeGradientAndScore();
            Map<String, INDArray> gradients = new TreeMap<>();
            graph.gradient().gradientForVariable().forEach((name, values) -> gradients.put(name, values.dup()));

            assertThat(gradients.keySet()).isEqualTo(graph.paramTable().keySet());
            gradients.forEach((name, gradient) -> {
                INDArray weights = graph.paramTable().get(name);
                INDArray step = noise(weights, random).muli(STEP);
                weights.addi(step);
                double above = graph.score(data);
                weights.subi(step.mul(2));
                double below = graph.score(data);
                weights.addi(step);
                double slope =
                        gradient.reshape(step.shape()).mul(step).sumNumber().doubleValue() / labels.length / STEP;
                assertThat(slope).as(name).isNotZero().isCloseTo((above - below) / (2 * STEP), within(1e-7));
            });
        }
    }

    private static INDArray noise(INDArray like, Random random) {
        return Nd4j.createFromArray(DoubleStream.generate(random::nextGaussian)
                        .limit(like.length())
                        .toArray())
                .reshape(like.shape());
    }
}
