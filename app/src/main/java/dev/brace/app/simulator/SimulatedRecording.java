package dev.brace.app.simulator;

import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.List;

/** Presents a simulated session as a recording. Its samples are computed as they are read. */
public abstract sealed class SimulatedRecording implements Recording permits WalkingSimulation, StandingSimulation {
    final SimulationSettings settings;
    private final List<StreamSpec> streams;
    private final List<Marker> markers;

    SimulatedRecording(SimulationSettings settings, List<StreamSpec> streams, List<Marker> markers) {
        this.settings = settings;
        this.streams = streams;
        this.markers = markers;
    }

    /** Creates a new simulated sensor for one of the streams. */
    abstract SimulatedSensor createSensor(int stream);

    @Override
    public String name() {
        return "simulated person " + settings.person() + ", seed " + settings.seed();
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
        SimulatedSensor sensor = createSensor(stream);
        long count = Math.round(settings.durationS() * spec.rateHz());
        return new SampleCursor() {
            private final double[] values = new double[spec.channels().size()];
            private long index = -1;

            @Override
            public boolean next() {
                if (++index < count) {
                    sensor.fillSample(timeS(), values);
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
