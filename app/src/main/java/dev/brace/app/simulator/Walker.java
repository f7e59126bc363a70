package dev.brace.app.simulator;

import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.ArrayList;
import java.util.List;

/** A simulated walk as a recording, computed as it is read. Its streams are the EEG, the belts and the IMU. */
public final class Walker implements Recording {
    public static final String SLIP = "slip";
    public static final String KNOCK = "knock";
    /** The operator's late note of a slip. */
    public static final String KEY_PRESS = "key press";

    private final Walk walk;
    private final List<StreamSpec> streams;
    private final List<Marker> markers;

    public Walker(Walk walk) {
        this.walk = walk;
        this.streams = List.of(Eeg.spec(walk), Belts.SPEC, AnkleImu.SPEC);
        this.markers = markersOf(walk);
    }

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
        Instrument instrument =
                switch (stream) {
                    case 0 -> new Eeg(walk);
                    case 1 -> new Belts(walk);
                    default -> new AnkleImu(walk);
                };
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

    private static List<Marker> markersOf(Walk walk) {
        List<Marker> markers = new ArrayList<>();
        Gait gait = new Gait(walk);
        for (Gait.Step step = gait.next(); step.onsetS() < walk.durationS(); step = gait.next()) {
            Gait.Slip slip = step.slip();
            if (slip != null) {
                markers.add(new Marker(step.onsetS(), SLIP));
                markers.add(new Marker(step.onsetS() + slip.keyDelayS(), KEY_PRESS));
            }
            Gait.Knock knock = step.knock();
            if (knock != null) {
                markers.add(new Marker(knock.timeS(), KNOCK));
            }
        }
        return List.copyOf(markers);
    }
}
