package dev.brace.bench.stages;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Model;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.AlertFusion;
import java.util.Collections;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Measures comparing one hop's EEG, force plate and IMU scores with their thresholds. Both kinds of alert are raised
 * every 2.56 s.
 */
@State(Scope.Thread)
public class AlertFusionBenchmark {
    private static final List<Sensor> SENSORS = List.of(Sensor.EEG, Sensor.FORCE, Sensor.IMU);
    private static final int HOPS_PER_EVENT = 256;

    private final LastValueListener listener = new LastValueListener();
    private final AlertFusion fusion = new AlertFusion(
            SENSORS,
            Collections.nCopies((1 << SENSORS.size()) - 1, new Thresholds(new float[] {1, 1, 1}, 0)),
            listener);
    private long hops;

    @Benchmark
    public float fuseScores() {
        hops++;
        for (int input = 0; input < SENSORS.size(); input++) {
            fusion.score(input, hops / (double) Model.RATE_HZ, hops % HOPS_PER_EVENT == 0 ? 2 : -2);
        }
        return listener.last;
    }
}
