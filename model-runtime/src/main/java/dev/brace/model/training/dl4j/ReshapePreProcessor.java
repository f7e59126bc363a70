package dev.brace.model.training.dl4j;

import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.preprocessor.BaseInputPreProcessor;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Reshapes activations to the rank that the next layer needs. The target shape leaves out the batch axis. */
final class ReshapePreProcessor extends BaseInputPreProcessor {
    private static final long serialVersionUID = 1L;

    private final long[] outputShape;
    private long[] inputShape = {};

    ReshapePreProcessor(long... outputShape) {
        this.outputShape = outputShape;
    }

    @Override
    public INDArray preProcess(INDArray input, int batch, LayerWorkspaceMgr workspaces) {
        inputShape = input.shape();
        long[] shape = new long[outputShape.length + 1];
        shape[0] = input.size(0);
        System.arraycopy(outputShape, 0, shape, 1, outputShape.length);
        return workspaces.dup(ArrayType.ACTIVATIONS, input, 'c').reshape('c', shape);
    }

    @Override
    public INDArray backprop(INDArray gradient, int batch, LayerWorkspaceMgr workspaces) {
        return workspaces.dup(ArrayType.ACTIVATION_GRAD, gradient, 'c').reshape('c', inputShape);
    }

    @Override
    public InputType getOutputType(InputType input) {
        return switch (outputShape.length) {
            case 1 -> InputType.feedForward(outputShape[0]);
            case 2 -> InputType.recurrent(outputShape[0], outputShape[1]);
            default -> InputType.convolutional(outputShape[1], outputShape[2], outputShape[0]);
        };
    }
}
