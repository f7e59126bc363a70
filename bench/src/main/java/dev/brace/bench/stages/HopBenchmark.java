package dev.brace.bench.stages;

import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.SignalConditioner;
import dev.brace.model.detector.quality.SignalCondition;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A hop through the whole detector: filters, projection, adaptive stages, the default network and the decision. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class HopBenchmark {
    @Param
    public Engine engine;

    private final StageWorkload workload = new StageWorkload();
    private final LastValueListener heard = new LastValueListener();
    private InputPipeline feed;
    private long hops;
    private long decided;

    @Setup
    public void connect() {
        feed = new Detector(StageWorkload.model(), engine, heard).connect(0, workload.stream());
        for (int i = 0; i < SignalConditioner.SETTLING_STEPS; i++) {
            workload.hop(feed);
        }
    }

    @Benchmark
    public float hop() {
        workload.hop(feed);
        hops++;
        decided += feed.condition() == SignalCondition.HEALTHY ? 1 : 0;
        return heard.last;
    }

    @TearDown
    public void checkThatItDecided() {
        if (decided < hops) {
            throw new IllegalStateException("the network ran in only " + decided + " of " + hops + " hops");
        }
    }
}
