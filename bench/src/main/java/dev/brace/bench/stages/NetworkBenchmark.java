package dev.brace.bench.stages;

import ai.onnxruntime.OrtException;
import dev.brace.app.cli.options.EngineChoice;
import dev.brace.model.detector.Engine;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Scorer;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Measures one window through each architecture, with the same weights on the frozen engine, ONNX Runtime and DL4J. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class NetworkBenchmark {
    /** The window slides over this many steps, so that the branch predictor cannot learn the input. */
    private static final int STEPS = 1024;

    /** Lists the engines that can run the network. */
    public enum Host {
        FROZEN,
        ONNX,
        DL4J
    }

    @Param
    public Architecture architecture;

    @Param
    public Host host;

    private final float[] signal = new float[STEPS * StageWorkload.WINDOW.channels() + StageWorkload.WINDOW.size()];
    private Scorer scorer;
    private int step;

    @Setup
    public void load() throws OrtException {
        Random random = new Random(1);
        for (int i = 0; i < signal.length; i++) {
            signal[i] = (float) random.nextGaussian();
        }
        scorer = switch (host) {
            case FROZEN -> Engine.FROZEN.load(StageWorkload.network(architecture));
            case ONNX -> new OnnxScorer(StageWorkload.network(architecture));
            case DL4J -> EngineChoice.DL4J.load(StageWorkload.network(architecture));
        };
    }

    @Benchmark
    public float network() {
        step = (step + 1) % STEPS;
        return scorer.score(signal, step * StageWorkload.WINDOW.channels());
    }

    @TearDown
    public void checkThatItAgreesWithFrozen() {
        float expected = Engine.FROZEN.load(StageWorkload.network(architecture)).score(signal, 0);
        if (!(Math.abs(scorer.score(signal, 0) - expected) <= 1e-4)) {
            throw new IllegalStateException(host + " does not compute the same " + architecture.id());
        }
    }
}
