package dev.brace.bench.stages;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Measures encoding one alert into its 128 bytes, with the checksum and without a key. */
@State(Scope.Thread)
public class FrameBenchmark {
    private final BinaryFrames frames = new BinaryFrames();
    private final Status status = new Status(dev.brace.app.protocol.State.ARMED, Reason.NONE, Sensor.EEG.bit(), "");
    private final Frame.Alert alert = new Frame.Alert(AlertKind.N1, 12.071, 0.97f, 300);
    private long sequence;

    @Benchmark
    public byte[] encode() {
        sequence++;
        return frames.encode(new Frame(1, sequence, sequence, sequence, status, alert));
    }
}
