package dev.brace.model.training.dl4j;

import java.util.List;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.ConvolutionMode;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.layers.Convolution1DLayer;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.recurrent.LastTimeStep;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/** Classifies whole segments with a recurrent network. Each segment is given as points by channel. */
public final class SequenceNetwork implements AutoCloseable {
    /** DL4J's running time grows with the number of steps, so each LSTM step takes several points of every channel. */
    private static final int POINTS_PER_LSTM_STEP = 4;

    private static final String INPUT = "segment";
    private static final String LAST = "last";
    private static final int BLOCKS = 3;
    private static final List<Integer> KERNELS = List.of(2, 4, 8);

    static {
        Nd4jSetup.apply();
    }

    public enum Design {
        /** Two LSTM layers. */
        STACKED_LSTM,
        /** Three blocks of parallel convolutions, each halving the rate, and then four densely connected GRUs. */
        CHRONONET
    }

    private final ComputationGraph graph;
    private final int pointsPerStep;
    private final int classes;

    /** Creates a network with {@code units} units in each recurrent layer, and as many filters in each convolution. */
    public SequenceNetwork(Design design, int channels, int units, int classes, OptimiserSettings settings) {
        this(design, channels, units, classes, settings, DataType.FLOAT);
    }

    SequenceNetwork(Design design, int channels, int units, int classes, OptimiserSettings settings, DataType type) {
        this.classes = classes;
        pointsPerStep = design == Design.STACKED_LSTM ? POINTS_PER_LSTM_STEP : 1;
        GraphBuilder layers = new NeuralNetConfiguration.Builder()
                .seed(settings.seed())
                .dataType(type)
                .updater(new Adam(settings.learningRate()))
                .graphBuilder()
                .addInputs(INPUT);
        if (design == Design.STACKED_LSTM) {
            layers.addLayer("first", lstm(channels * pointsPerStep, units), INPUT)
                    .addLayer(LAST, new LastTimeStep(lstm(units, units)), "first");
        } else {
            addChronoNet(layers, channels, units);
        }
        OutputLayer.Builder output = new OutputLayer.Builder(LossFunction.MCXENT)
                .nIn(units)
                .nOut(classes)
                .activation(Activation.SOFTMAX);
        if (settings.dropout() > 0) {
            output.dropOut(1 - settings.dropout());
        }
        graph = new ComputationGraph(layers.addLayer("classes", output.build(), LAST)
                .setOutputs("classes")
                .build());
        DeferredDeallocator.run(graph::init);
    }

    /** Runs one optimiser step. */
    public void fit(List<float[][]> segments, int[] labels) {
        DeferredDeallocator.run(
                () -> graph.fit(new INDArray[] {toInputArray(segments)}, new INDArray[] {oneHot(labels)}));
    }

    /** Returns, for each segment, the probability of each class. */
    public double[][] probabilities(List<float[][]> segments) {
        return DeferredDeallocator.call(
                () -> graph.outputSingle(toInputArray(segments)).toDoubleMatrix());
    }

    @Override
    public void close() {
        graph.close();
    }

    ComputationGraph dl4j() {
        return graph;
    }

    INDArray oneHot(int[] labels) {
        float[][] targets = new float[labels.length][classes];
        for (int i = 0; i < labels.length; i++) {
            targets[i][labels[i]] = 1;
        }
        return Nd4j.createFromArray(targets);
    }

    INDArray toInputArray(List<float[][]> segments) {
        int width = segments.get(0).length * pointsPerStep;
        int steps = segments.get(0)[0].length / pointsPerStep;
        float[] flat = new float[segments.size() * width * steps];
        int next = 0;
        for (float[][] segment : segments) {
            for (int row = 0; row < width; row++) {
                for (int step = 0; step < steps; step++) {
                    flat[next++] = segment[row / pointsPerStep][step * pointsPerStep + row % pointsPerStep];
                }
            }
        }
        return Nd4j.createFromArray(flat).reshape(segments.size(), width, steps);
    }

    private static LSTM lstm(int inputs, int units) {
        return new LSTM.Builder()
                .nIn(inputs)
                .nOut(units)
                .activation(Activation.TANH)
                .build();
    }

    private static void addChronoNet(GraphBuilder layers, int channels, int units) {
        String previousLayer = INPUT;
        int width = channels;
        for (int block = 1; block <= BLOCKS; block++) {
            String name = "block" + block;
            for (int kernel : KERNELS) {
                layers.addLayer(
                        name + "-" + kernel,
                        new Convolution1DLayer.Builder(kernel, 2)
                                .convolutionMode(ConvolutionMode.Same)
                                .nIn(width)
                                .nOut(units)
                                .activation(Activation.RELU)
                                .build(),
                        previousLayer);
            }
            layers.addVertex(
                    name,
                    new MergeVertex(),
                    KERNELS.stream().map(k -> name + "-" + k).toArray(String[]::new));
            previousLayer = name;
            width = KERNELS.size() * units;
        }
        layers.addLayer("gru1", new GruLayerConfig(width, units, true), previousLayer)
                .addLayer("gru2", new GruLayerConfig(units, units, true), "gru1")
                .addVertex("two", new MergeVertex(), "gru1", "gru2")
                .addLayer("gru3", new GruLayerConfig(2 * units, units, true), "two")
                .addVertex("three", new MergeVertex(), "gru1", "gru2", "gru3")
                .addLayer(LAST, new GruLayerConfig(3 * units, units), "three");
    }
}
