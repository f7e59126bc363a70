package dev.brace.bench.stages;

import dev.brace.app.cli.options.EngineChoice;
import dev.brace.model.ChannelSelection;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.quality.SignalCondition;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Measures one hop through the whole detector: the filters, the projection, the adaptive stages, the default network
 * and the alert fusion.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class HopBenchmark {
    @Param
    public EngineChoice engine;

    private final StageWorkload workload = new StageWorkload();
    private final LastValueListener listener = new LastValueListener();
    private InputPipeline pipeline;
    private long hops;
    private long decidedHops;

    @Setup
    public void connect() {
        pipeline = new Detector(StageWorkload.model(), engine, listener).connect(0, workload.stream());
        for (int i = 0; i < ChannelSelection.SLOW_SETTLING_STEPS; i++) {
            workload.pushHop(pipeline);
        }
    }

    @Benchmark
    public float hop() {
        workload.pushHop(pipeline);
        hops++;
        decidedHops += pipeline.condition() == SignalCondition.HEALTHY ? 1 : 0;
        return listener.last;
    }

    @TearDown
    public void checkThatEveryHopWasScored() {
        if (decidedHops < hops) {
            throw new IllegalStateException("the network ran in only " + decidedHops + " of " + hops + " hops");
        }
    }
}
