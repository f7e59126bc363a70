package dev.brace.model.training.dl4j;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.preprocessor.BaseInputPreProcessor;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Runs a network's first convolution as a dense layer, with one row for each patch of steps that the kernel covers. The
 * result is the same, but DL4J's own way of cutting out the patches takes most of the training time.
 */
final class ConvolutionAsDense {
    private ConvolutionAsDense() {}

    static boolean appliesTo(Network network) {
        return network.layers().size() > 1 && network.layers().get(0).kind() == Layer.Kind.CONVOLUTION;
    }

    /** Returns each window's patches, end to end. */
    static float[] cut(Network network, float[] windows) {
        Shape input = network.input();
        Layer first = network.layers().get(0);
        int patchSize = first.rows(input);
        int patches = first.output(input).steps();
        float[] cut = new float[windows.length / input.size() * patches * patchSize];
        for (int row = 0; row < cut.length / patchSize; row++) {
            int from = row / patches * input.size() + row % patches * first.stride() * input.channels();
            System.arraycopy(windows, from, cut, row * patchSize, patchSize);
        }
        return cut;
    }

    /** Gives each patch a row of its own. */
    static final class ToRows extends BaseInputPreProcessor {
        private static final long serialVersionUID = 1L;

        private final int patchSize;

        ToRows(int patchSize) {
            this.patchSize = patchSize;
        }

        @Override
        public INDArray preProcess(INDArray input, int batch, LayerWorkspaceMgr workspaces) {
            return workspaces.leverageTo(
                    ArrayType.ACTIVATIONS, input.reshape('c', input.length() / patchSize, patchSize));
        }

        /** Nothing before this needs a gradient. */
        @Override
        public INDArray backprop(INDArray gradient, int batch, LayerWorkspaceMgr workspaces) {
            return gradient;
        }

        @Override
        public InputType getOutputType(InputType input) {
            return InputType.feedForward(patchSize);
        }
    }

    /** Gathers the rows of each window into the image that a convolution would have given. */
    static final class FromRows extends BaseInputPreProcessor {
        private static final long serialVersionUID = 1L;

        private final int steps;
        private final int channels;

        FromRows(Shape output) {
            steps = output.steps();
            channels = output.channels();
        }

        @Override
        public INDArray preProcess(INDArray rows, int batch, LayerWorkspaceMgr workspaces) {
            return workspaces.dup(
                    ArrayType.ACTIVATIONS,
                    rows.transpose().reshape('c', channels, batch, 1, steps).permute(1, 0, 2, 3),
                    'c');
        }

        @Override
        public INDArray backprop(INDArray gradient, int batch, LayerWorkspaceMgr workspaces) {
            return workspaces
                    .dup(ArrayType.ACTIVATION_GRAD, gradient.permute(1, 0, 2, 3), 'c')
                    .reshape('c', channels, (long) batch * steps)
                    .transpose();
        }

        @Override
        public InputType getOutputType(InputType input) {
            return InputType.convolutional(1, steps, channels);
        }
    }
}
