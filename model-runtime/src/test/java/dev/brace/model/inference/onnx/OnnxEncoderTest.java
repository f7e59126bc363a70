package dev.brace.model.inference.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.brace.model.inference.frozen.FrozenNetwork;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.inference.network.Shape;
import java.nio.FloatBuffer;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class OnnxEncoderTest {
    private static final Shape WINDOW = new Shape(20, 5);

    /** The networks have the sizes of both presets and random biases, and the inputs reach saturation. */
    @ParameterizedTest
    @EnumSource
    void onnxRuntimeScoresAsBraceDoes(Architecture architecture) throws OrtException {
        Random random = new Random(1);
        for (int units : new int[] {16, 128}) {
            Network network = new Network(
                    WINDOW,
                    architecture.create(WINDOW, units, random).layers().stream()
                            .map(layer ->
                                    layer.withWeights(noise(random, layer.weights().length, 1 / Math.sqrt(units))))
                            .toList());
            Scorer frozen = new FrozenNetwork(network);
            Set<Float> scores = new HashSet<>();
            try (OrtSession session = open(network, Map.of())) {
                for (int standardDeviation = 1; standardDeviation <= 10; standardDeviation++) {
                    float[] window = noise(random, WINDOW.size(), standardDeviation);
                    float score = score(session, window);
                    scores.add(score);
                    assertThat(score).isCloseTo(frozen.score(window, 0), within(1e-4f));
                }
            }
            assertThat(scores).hasSize(10);
        }
    }

    @Test
    void onnxRuntimeReadsTheMetadata() throws OrtException {
        Map<String, String> metadata = Map.of("brace.description", "{\"unit\":\"µV\"}");
        try (OrtSession session = open(Architecture.LDA.create(WINDOW, 1, new Random(1)), metadata)) {
            assertThat(session.getMetadata().getCustomMetadata()).isEqualTo(metadata);
        }
    }

    private static OrtSession open(Network network, Map<String, String> metadata) throws OrtException {
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            return environment.createSession(OnnxEncoder.encode(network, metadata), options);
        }
    }

    private static float score(OrtSession session, float[] window) throws OrtException {
        long[] shape = {1, WINDOW.steps(), WINDOW.channels()};
        try (OnnxTensor input =
                        OnnxTensor.createTensor(OrtEnvironment.getEnvironment(), FloatBuffer.wrap(window), shape);
                OrtSession.Result result = session.run(Map.of("window", input))) {
            return ((float[][]) result.get("score").orElseThrow().getValue())[0][0];
        }
    }

    private static float[] noise(Random random, int count, double standardDeviation) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) (standardDeviation * random.nextGaussian());
        }
        return values;
    }
}
