package dev.brace.model.training.dl4j;

import java.util.Collection;
import org.deeplearning4j.nn.api.ParamInitializer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.memory.LayerMemoryReport;
import org.deeplearning4j.nn.params.DefaultParamInitializer;
import org.deeplearning4j.optimize.api.TrainingListener;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Configures a custom GRU layer. It is needed because DL4J has no GRU, ND4J's own operation has wrong gradients, and
 * SameDiff prints its graph to standard output. The parameters have a dense layer's form: one matrix over inputs and
 * state, and the biases.
 */
final class GruLayerConfig extends FeedForwardLayer {
    private static final long serialVersionUID = 1L;

    /** If true, the layer outputs its state at every step and not only at the last. */
    final boolean returnSequences;

    GruLayerConfig(int channels, int units) {
        this(channels, units, false);
    }

    GruLayerConfig(int channels, int units, boolean returnSequences) {
        super(new org.deeplearning4j.nn.conf.layers.DenseLayer.Builder()
                .nIn(channels + units)
                .nOut(3 * units));
        this.returnSequences = returnSequences;
    }

    @Override
    public org.deeplearning4j.nn.api.Layer instantiate(
            NeuralNetConfiguration conf,
            Collection<TrainingListener> listeners,
            int index,
            INDArray view,
            boolean initialise,
            DataType type) {
        GruLayer layer = new GruLayer(conf, type);
        layer.setListeners(listeners);
        layer.setIndex(index);
        layer.setParamsViewArray(view);
        layer.setParamTable(initializer().init(conf, view, initialise));
        return layer;
    }

    @Override
    public ParamInitializer initializer() {
        return DefaultParamInitializer.getInstance();
    }

    @Override
    public LayerMemoryReport getMemoryReport(InputType input) {
        return new LayerMemoryReport.Builder(layerName, GruLayerConfig.class, input, InputType.feedForward(nOut / 3))
                .standardMemory((nIn + 1) * nOut, 0)
                .build();
    }
}
