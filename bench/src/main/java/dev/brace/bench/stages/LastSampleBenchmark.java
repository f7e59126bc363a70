package dev.brace.bench.stages;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Measures the time from a window's last sample to its score. JMH times each call, which adds the clock's own cost. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class LastSampleBenchmark {
    private NetworkBenchmark network;

    @Setup
    public void use(NetworkBenchmark loaded) {
        network = loaded;
    }

    @Setup(Level.Invocation)
    public void betweenSamples() {
        network.workAhead();
    }

    @Benchmark
    public float score() {
        return network.scoreNext();
    }
}
