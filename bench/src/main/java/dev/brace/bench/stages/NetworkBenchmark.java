package dev.brace.bench.stages;

import ai.onnxruntime.OrtException;
import dev.brace.app.cli.options.EngineChoice;
import dev.brace.model.Model;
import dev.brace.model.detector.Engine;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.inference.network.SlidingScorer;
import dev.brace.model.training.settings.Preset;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Measures all the work of a hop for each architecture, with the same weights on the frozen engine, ONNX Runtime and
 * DL4J.
 */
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

    @Param
    public Preset preset;

    private final float[] signal = new float[STEPS * StageWorkload.WINDOW.channels() + StageWorkload.WINDOW.size()];
    private SlidingScorer scorer;
    private Network network;
    private int step;

    @Setup
    public void load() throws OrtException {
        Random random = new Random(1);
        for (int i = 0; i < signal.length; i++) {
            signal[i] = (float) random.nextGaussian();
        }
        network = StageWorkload.network(architecture, preset);
        Scorer loaded =
                switch (host) {
                    case FROZEN -> Engine.FROZEN.load(network);
                    case ONNX -> new OnnxScorer(network);
                    case DL4J -> EngineChoice.DL4J.load(network);
                };
        scorer = loaded.sliding();
    }

    @Benchmark
    public float hop() {
        float score = scoreNext();
        workAhead();
        return score;
    }

    @TearDown
    public void checkThatItAgreesWithFrozen() {
        step = 0;
        float score = 0;
        while (step < Model.WINDOW_STEPS) {
            score = hop();
        }
        float expected = Engine.FROZEN.load(network).score(signal, step * StageWorkload.WINDOW.channels());
        if (!(Math.abs(score - expected) <= 1e-4)) {
            throw new IllegalStateException(host + " does not compute the same " + architecture.id());
        }
    }

    float scoreNext() {
        step = (step + 1) % STEPS;
        return scorer.scoreNext(signal, step * StageWorkload.WINDOW.channels());
    }

    void workAhead() {
        scorer.workAhead();
    }
}
