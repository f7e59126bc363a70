package dev.brace.app.console;

import dev.brace.app.daemon.input.SampleHistory;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.quality.ElectrodeContact;
import dev.brace.dsp.quality.SampleLossDetector;
import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.device.TriggerDecoder;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Looks at one numeric stream. The inlet only copies into its history; all the work is on the reader's thread. */
final class StreamViewer implements RecordedStream {
    private static final double KEPT_S = 4;
    private static final int MOST_VALUES = 4 << 20;
    private static final double JUDGED_S = 2;
    private static final double SILENT_S = 1;

    private final StreamSpec spec;
    private final SampleHistory history;
    private final TriggerDecoder triggers;
    private final List<DisplayTrace> sketches;
    private final int[] electrodes;
    private long next;

    StreamViewer(StreamSpec spec, Consumer<Marker> onTrigger) {
        triggers = new TriggerDecoder(spec, onTrigger);
        this.spec = spec;
        int channels = spec.channels().size();
        history = new SampleHistory(
                (int) Math.min(Math.max(512, KEPT_S * spec.rateHz()), (double) MOST_VALUES / channels), channels);
        sketches = Arrays.stream(Sensor.values())
                .filter(sensor -> spec.channelsOf(sensor).length > 0)
                .map(sensor -> new DisplayTrace(spec, sensor))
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
            for (DisplayTrace sketch : sketches) {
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
        SampleLossDetector clock = new SampleLossDetector(spec.rateHz());
        double lost = 0;
        for (long i = first; i < count; i++) {
            int before = clock.lostBefore(history.timeS(i), Double.NaN);
            lost += before != SampleLossDetector.BREAK
                    ? before
                    : Math.max(0, (history.timeS(i) - history.timeS(i - 1)) * spec.rateHz() - 1);
        }
        return lost / (lost + count - first);
    }

    private void judge(long from, int samples, ArrayNode list) {
        double[][] microvolts = new double[electrodes.length][samples];
        for (int e = 0; e < electrodes.length; e++) {
            int channel = electrodes[e];
            double factor = PhysicalQuantity.factor(spec.channels().get(channel));
            Arrays.setAll(microvolts[e], i -> factor * history.value(from + i, channel));
        }
        List<ElectrodeContact> contacts = ElectrodeContact.judge(microvolts, spec.rateHz());
        for (int e = 0; e < electrodes.length; e++) {
            String label = spec.channels().get(electrodes[e]).label();
            ObjectNode electrode = list.addObject()
                    .put("label", label)
                    .put("contact", contacts.get(e).id());
            ElectrodePositions.of(label)
                    .map(ScalpPosition::flat)
                    .ifPresent(at -> electrode.put("x", (float) at[0]).put("y", (float) at[1]));
        }
    }
}
