package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.History;
import dev.brace.app.recorder.Lane;
import dev.brace.dsp.quality.Contact;
import dev.brace.dsp.quality.SampleClock;
import dev.brace.dsp.scalp.Position;
import dev.brace.dsp.scalp.Positions;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Quantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.device.Triggers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Looks at one numeric stream. The inlet only copies into its history; all the work is on the reader's thread. */
final class Scope implements Lane {
    private static final double KEPT_S = 4;
    private static final int MOST_VALUES = 4 << 20;
    private static final double JUDGED_S = 2;
    private static final double SILENT_S = 1;

    private final StreamSpec spec;
    private final History history;
    private final Triggers triggers;
    private final List<Sketch> sketches;
    private final int[] electrodes;
    private long next;

    Scope(StreamSpec spec, Consumer<Marker> onTrigger) {
        triggers = new Triggers(spec, onTrigger);
        this.spec = spec;
        int channels = spec.channels().size();
        history = new History(
                (int) Math.min(Math.max(512, KEPT_S * spec.rateHz()), (double) MOST_VALUES / channels), channels);
        sketches = Arrays.stream(Sensor.values())
                .filter(sensor -> spec.channelsOf(sensor).length > 0)
                .map(sensor -> new Sketch(spec, sensor))
                .toList();
        electrodes = spec.channelsOf(Sensor.EEG);
    }

    @Override
    public void push(double timeS, double[] values) {
        history.push(timeS, values);
        triggers.push(timeS, values);
    }

    /** Adds a trace for each of the stream's sensors, with the samples since the last call. */
    void drainTo(ArrayNode traces) {
        long count = history.count();
        for (next = Math.max(next, history.oldest()); next < count; next++) {
            for (Sketch sketch : sketches) {
                sketch.take(history, next);
            }
        }
        sketches.forEach(sketch -> sketch.drainTo(traces.addObject()));
    }

    /** The rate and loss over the last seconds, and how each electrode sits. */
    void describe(ObjectNode stream, double nowS) {
        long count = history.count();
        long first = history.oldest();
        boolean live = count - first > 1 && nowS - history.timeS(count - 1) < SILENT_S;
        double spanS = live ? history.timeS(count - 1) - history.timeS(first) : 0;
        stream.put("measured_hz", spanS > 0 ? (count - 1 - first) / spanS : 0);
        if (live && spec.rateHz() > 0) {
            stream.put("loss", lost(first, count));
        }
        int judged = (int) Math.min(count - first, (long) (JUDGED_S * spec.rateHz()));
        if (live && electrodes.length > 0 && judged >= Math.max(2, spec.rateHz())) {
            judge(count - judged, judged, stream.putArray("electrodes"));
        }
    }

    /** As the detector counts it, which tells lost samples from ragged stamps. */
    private double lost(long first, long count) {
        SampleClock clock = new SampleClock(spec.rateHz());
        double lost = 0;
        for (long i = first; i < count; i++) {
            int before = clock.lostBefore(history.timeS(i), Double.NaN);
            lost += before != SampleClock.BREAK
                    ? before
                    : Math.max(0, (history.timeS(i) - history.timeS(i - 1)) * spec.rateHz() - 1);
        }
        return lost / (lost + count - first);
    }

    private void judge(long from, int samples, ArrayNode list) {
        double[][] microvolts = new double[electrodes.length][samples];
        for (int e = 0; e < electrodes.length; e++) {
            int channel = electrodes[e];
            double factor = Quantity.factor(spec.channels().get(channel));
            Arrays.setAll(microvolts[e], i -> factor * history.value(from + i, channel));
        }
        List<Contact> contacts = Contact.judge(microvolts, spec.rateHz());
        for (int e = 0; e < electrodes.length; e++) {
            String label = spec.channels().get(electrodes[e]).label();
            ObjectNode electrode = list.addObject()
                    .put("label", label)
                    .put("contact", contacts.get(e).id());
            Positions.of(label)
                    .map(Position::flat)
                    .ifPresent(at -> electrode.put("x", (float) at[0]).put("y", (float) at[1]));
        }
    }
}
