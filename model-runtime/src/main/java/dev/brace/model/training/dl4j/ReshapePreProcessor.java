package dev.brace.model.training.dl4j;

import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.preprocessor.BaseInputPreProcessor;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Passes the same values on in the rank that the next layer wants. Shapes leave out the batch. */
final class ReshapePreProcessor extends BaseInputPreProcessor {
    private static final long serialVersionUID = 1L;

    private final long[] to;
    private long[] from = {};

    ReshapePreProcessor(long... to) {
        this.to = to;
    }

    @Override
    public INDArray preProcess(INDArray input, int batch, LayerWorkspaceMgr workspaces) {
        from = input.shape();
        long[] shape = new long[to.length + 1];
        shape[0] = input.size(0);
        System.arraycopy(to, 0, shape, 1, to.length);
        return workspaces.dup(ArrayType.ACTIVATIONS, input, 'c').reshape('c', shape);
    }

    @Override
    public INDArray backprop(INDArray gradient, int batch, LayerWorkspaceMgr workspaces) {
        return workspaces.dup(ArrayType.ACTIVATION_GRAD, gradient, 'c').reshape('c', from);
    }

    @Override
    public InputType getOutputType(InputType input) {
        return switch (to.length) {
            case 1 -> InputType.feedForward(to[0]);
            case 2 -> InputType.recurrent(to[0], to[1]);
            default -> InputType.convolutional(to[1], to[2], to[0]);
        };
    }
}
