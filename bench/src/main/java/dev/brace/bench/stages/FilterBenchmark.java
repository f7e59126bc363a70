package dev.brace.bench.stages;

import dev.brace.model.ChannelSelection;
import dev.brace.model.Model;
import dev.brace.model.detector.BadElectrodePolicy;
import dev.brace.model.detector.SignalConditioner;
import dev.brace.model.detector.quality.InputFault;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Measures one hop through the checks on raw samples, the common average, the filters and the resampler. */
@State(Scope.Thread)
public class FilterBenchmark {
    private final StageWorkload workload = new StageWorkload();
    private final SignalConditioner conditioner;
    private double lastValue;

    public FilterBenchmark() {
        ChannelSelection source = StageWorkload.model().inputs().get(0).source();
        conditioner = new SignalConditioner(
                source,
                workload.stream(),
                Model.RATE_HZ,
                BadElectrodePolicy.of(source, List.of()),
                new InputFault(source.channels()),
                (timeS, values, unfiltered, samplesSinceReset) -> lastValue = values[0]);
    }

    @Benchmark
    public double filters() {
        workload.pushHop(conditioner);
        return lastValue;
    }
}
