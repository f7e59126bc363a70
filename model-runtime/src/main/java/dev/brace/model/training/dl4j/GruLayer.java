package dev.brace.model.training.dl4j;

import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.BaseLayer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;

/**
 * Implements a GRU with back-propagation through time. It takes [batch, channels, steps] and outputs its last state or
 * all states. Internally the batch is the last axis, so that each gate is one contiguous block.
 */
final class GruLayer extends BaseLayer<GruLayerConfig> {
    private static final long serialVersionUID = 1L;

    private record Step(
            INDArray previousState, INDArray update, INDArray reset, INDArray stateProduct, INDArray candidate) {}

    private final transient List<Step> steps = new ArrayList<>();

    GruLayer(NeuralNetConfiguration conf, DataType type) {
        super(conf, type);
    }

    @Override
    public INDArray activate(boolean training, LayerWorkspaceMgr workspaces) {
        INDArray last = forward(input.permute(2, 1, 0).dup('c'));
        if (!layerConf().returnSequences) {
            return workspaces.dup(ArrayType.ACTIVATIONS, last.transpose(), 'c');
        }
        INDArray[] states = Stream.concat(steps.stream().skip(1).map(Step::previousState), Stream.of(last))
                .toArray(INDArray[]::new);
        return workspaces.dup(
                ArrayType.ACTIVATIONS,
                Nd4j.concat(0, states).reshape(states.length, last.size(0), -1).permute(2, 1, 0),
                'c');
    }

    @Override
    public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr workspaces) {
        INDArray x = input.permute(2, 1, 0).dup('c');
        // The forward pass is repeated, because the results of the first one were freed with its workspace.
        forward(x);
        long channels = x.size(1);
        long size = getParam("W").size(0);
        INDArray inputWeights = rows(getParam("W"), 0, channels).dup();
        INDArray stateWeights = rows(getParam("W"), channels, size).dup();
        INDArray dInputWeights = Nd4j.zerosLike(inputWeights);
        INDArray dStateWeights = Nd4j.zerosLike(stateWeights);
        INDArray dBias = Nd4j.zeros(dataType, stateWeights.size(1), x.size(2));
        INDArray dx = Nd4j.zerosLike(x);
        boolean returnSequences = layerConf().returnSequences;
        INDArray dOutput = (returnSequences ? epsilon.permute(2, 1, 0) : epsilon.transpose()).dup('c');
        INDArray dState = returnSequences ? Nd4j.zeros(dataType, dOutput.size(1), dOutput.size(2)) : dOutput;
        for (int t = steps.size() - 1; t >= 0; t--) {
            Step s = steps.get(t);
            if (returnSequences) {
                dState.addi(dOutput.slice(t));
            }
            INDArray kept = dState.mul(s.update);
            INDArray taken = dState.sub(kept);
            INDArray dCandidate = s.candidate.mul(s.candidate).rsubi(1).muli(taken);
            INDArray dUpdate = s.previousState.sub(s.candidate).muli(s.update).muli(taken);
            INDArray dStateProduct = dCandidate.mul(s.reset);
            INDArray dReset = s.reset.rsub(1).muli(s.stateProduct).muli(dStateProduct);
            INDArray viaInputs = Nd4j.concat(0, dUpdate, dReset, dCandidate);
            INDArray viaState = Nd4j.concat(0, dUpdate, dReset, dStateProduct);
            dInputWeights.addi(x.slice(t).mmul(viaInputs.transpose()));
            dStateWeights.addi(s.previousState.mmul(viaState.transpose()));
            dBias.addi(viaInputs);
            dx.slice(t).assign(product(inputWeights, viaInputs));
            dState = kept.addi(product(stateWeights, viaState));
        }
        INDArray dWeights = Objects.requireNonNull(gradientViews.get("W"));
        rows(dWeights, 0, channels).assign(dInputWeights);
        rows(dWeights, channels, size).assign(dStateWeights);
        INDArray dBiases = Objects.requireNonNull(gradientViews.get("b"));
        dBiases.assign(dBias.sum(1).reshape(dBiases.shape()));
        Gradient result = new DefaultGradient();
        result.setGradientFor("W", dWeights);
        result.setGradientFor("b", dBiases);
        return new Pair<>(result, workspaces.dup(ArrayType.ACTIVATION_GRAD, dx.permute(2, 1, 0), 'c'));
    }

    @Override
    public boolean isPretrainLayer() {
        return false;
    }

    private INDArray forward(INDArray x) {
        long channels = x.size(1);
        long units = getParam("W").size(0) - channels;
        INDArray inputWeights = rows(getParam("W"), 0, channels).transpose().dup('c');
        INDArray stateWeights =
                rows(getParam("W"), channels, channels + units).transpose().dup('c');
        INDArray bias = Nd4j.zeros(dataType, 3 * units, x.size(2))
                .addiColumnVector(getParam("b").reshape(3 * units, 1));
        INDArray state = Nd4j.zeros(dataType, units, x.size(2));
        steps.clear();
        for (int t = 0; t < x.size(0); t++) {
            INDArray inputProduct = product(inputWeights, x.slice(t)).addi(bias).reshape(3, units, -1);
            INDArray stateProduct = product(stateWeights, state).reshape(3, units, -1);
            INDArray update = Transforms.sigmoid(inputProduct.slice(0).add(stateProduct.slice(0)), false);
            INDArray reset = Transforms.sigmoid(inputProduct.slice(1).add(stateProduct.slice(1)), false);
            INDArray candidate =
                    Transforms.tanh(reset.mul(stateProduct.slice(2)).addi(inputProduct.slice(2)), false);
            steps.add(new Step(state, update, reset, stateProduct.slice(2), candidate));
            state = state.sub(candidate).muli(update).addi(candidate);
        }
        return state;
    }

    /**
     * Returns the matrix product in row-major order. BLAS alone would give it column-major, and mixed orders are slow.
     */
    private static INDArray product(INDArray left, INDArray right) {
        return right.transpose().mmul(left.transpose()).transpose();
    }

    private static INDArray rows(INDArray matrix, long from, long to) {
        return matrix.get(interval(from, to), all());
    }
}
