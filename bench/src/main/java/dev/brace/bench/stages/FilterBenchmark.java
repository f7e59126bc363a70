package dev.brace.bench.stages;

import dev.brace.model.Model;
import dev.brace.model.Source;
import dev.brace.model.detector.Cleaner;
import dev.brace.model.detector.Findings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A hop through the checks on raw samples, the common average, the filters and the resampler. */
@State(Scope.Thread)
public class FilterBenchmark {
    private final Workload workload = new Workload();
    private final Cleaner cleaner;
    private double clean;

    public FilterBenchmark() {
        Source source = Workload.model().inputs().get(0).source();
        cleaner = new Cleaner(
                source,
                workload.stream(),
                Model.RATE_HZ,
                new Findings(source.channels()),
                (timeS, values, age) -> clean = values[0]);
    }

    @Benchmark
    public double filters() {
        workload.hop(cleaner);
        return clean;
    }
}
