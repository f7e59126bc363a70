package dev.brace.bench;

import dev.brace.app.simulator.Walk;
import dev.brace.app.simulator.Walker;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.Condition;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.Feed;
import dev.brace.model.training.Budget;
import dev.brace.model.training.Calibration;
import dev.brace.model.training.Progress;
import dev.brace.model.training.Recipe;
import dev.brace.model.training.TrainingPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One 10 ms hop of simulated EEG, 16 channels at 500 Hz: five samples through filters, network and decision. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"})
@SuppressWarnings("NullAway.Init")
public class HopBenchmark implements DetectorListener {
    private static final int SAMPLES_PER_HOP = 5;

    @Param
    public Engine engine;

    private double[][] samples;
    private double rateHz;
    private Feed feed;
    private long next;
    private float score;

    @Setup
    public void train() {
        Walker walker = new Walker(Walk.of(1, 150));
        TrainingPlan plan = new TrainingPlan(Walker.SLIP, Set.of(Sensor.EEG), false, Recipe.DEFAULT, Budget.DEFAULT, 1);
        StreamSpec eeg = walker.streams().get(0);
        feed = new Detector(Calibration.train(List.of(walker), plan, Progress.NONE), engine, this).connect(0, eeg);
        rateHz = eeg.rateHz();
        List<double[]> all = new ArrayList<>();
        for (SampleCursor cursor = walker.samples(0); cursor.next(); ) {
            all.add(cursor.values().clone());
        }
        samples = all.toArray(double[][]::new);
    }

    @Benchmark
    public float hop() {
        for (int i = 0; i < SAMPLES_PER_HOP; i++, next++) {
            feed.push(next / rateHz, samples[(int) (next % samples.length)]);
        }
        return score;
    }

    @TearDown
    public void checkThatItDecided() {
        if (feed.condition() != Condition.HEALTHY) {
            throw new IllegalStateException("the input was " + feed.condition() + ", so no network ran");
        }
    }

    @Override
    public void score(int input, double timeS, float value) {
        score = value;
    }

    @Override
    public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
        score = confidence;
    }
}
