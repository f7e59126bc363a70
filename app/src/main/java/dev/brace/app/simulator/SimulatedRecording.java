package dev.brace.app.simulator;

import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;

import java.util.List;

/** A simulated session as a recording, computed as it is read. */
public abstract sealed class SimulatedRecording implements Recording permits WalkingSimulation, StandingSimulation {
    final SimulationSettings walk;
    private final List<StreamSpec> streams;
    private final List<Marker> markers;

    SimulatedRecording(SimulationSettings walk, List<StreamSpec> streams, List<Marker> markers) {
        this.walk = walk;
        this.streams = streams;
        this.markers = markers;
    }

    /** A fresh device for one of the streams. */
    abstract SimulatedSensor instrument(int stream);

    @Override
    public String name() {
        return "simulated person " + walk.person() + ", seed " + walk.seed();
    }

    @Override
    public List<StreamSpec> streams() {
        return streams;
    }

    @Override
    public List<Marker> markers() {
        return markers;
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public SampleCursor samples(int stream) {
        StreamSpec spec = streams.get(stream);
        SimulatedSensor instrument = instrument(stream);
        long count = Math.round(walk.durationS() * spec.rateHz());
        return new SampleCursor() {
            private final double[] values = new double[spec.channels().size()];
            private long index = -1;

            @Override
            public boolean next() {
                if (++index < count) {
                    instrument.measure(timeS(), values);
                }
                return index < count;
            }

            @Override
            public double timeS() {
                return index / spec.rateHz();
            }

            @Override
            public double[] values() {
                return values;
            }
        };
    }

    @Override
    public void close() {
        // Nothing is held open.
    }
}
