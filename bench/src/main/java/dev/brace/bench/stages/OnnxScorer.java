package dev.brace.bench.stages;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.inference.network.Shape;
import dev.brace.model.inference.onnx.OnnxEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Map;

/**
 * Runs an exported network on ONNX Runtime in its fastest Java setup: one thread, every graph optimisation, and input
 * and output tensors that are created once over direct buffers. It lives as long as its JMH fork, so it is never
 * closed.
 */
final class OnnxScorer implements Scorer {
    private final FloatBuffer window;
    private final FloatBuffer score = directBuffer(1);
    private final OrtSession session;
    private final Map<String, OnnxTensor> inputs;
    private final Map<String, OnnxTensor> outputs;

    OnnxScorer(Network network) throws OrtException {
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            options.setOptimizationLevel(OrtSession.SessionOptions.OptLevel.ALL_OPT);
            session = environment.createSession(OnnxEncoder.encode(network, Map.of()), options);
        }
        Shape shape = network.input();
        window = directBuffer(shape.size());
        inputs = Map.of(
                OnnxEncoder.INPUT,
                OnnxTensor.createTensor(environment, window, new long[] {1, shape.steps(), shape.channels()}));
        outputs = Map.of(OnnxEncoder.OUTPUT, OnnxTensor.createTensor(environment, score, new long[] {1, 1}));
    }

    @Override
    public float score(float[] values, int offset) {
        window.put(0, values, offset, window.capacity());
        try {
            session.run(inputs, outputs).close();
        } catch (OrtException e) {
            throw new IllegalStateException(e);
        }
        return score.get(0);
    }

    private static FloatBuffer directBuffer(int floats) {
        return ByteBuffer.allocateDirect(floats * Float.BYTES)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
    }
}
