package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Prepares one numeric stream for display. The inlet's thread only copies samples into the history; all other work is
 * done on the thread that reads it.
 */
final class StreamViewer implements RecordedStream {
    private static final double HISTORY_S = 4;
    private static final int MAX_VALUES = 4 << 20;
    private static final double CONTACT_WINDOW_S = 2;
    private static final double SILENCE_TIMEOUT_S = 1;

    private final StreamSpec spec;
    private final SampleHistory history;
    private final TriggerDecoder triggers;
    private final List<DisplayTrace> displayTraces;
    private final int[] electrodes;
    private long nextIndex;

    StreamViewer(StreamSpec spec, Consumer<Marker> onTrigger) {
        triggers = new TriggerDecoder(spec, onTrigger);
        this.spec = spec;
        int channels = spec.channels().size();
        history = new SampleHistory(
                (int) Math.min(Math.max(512, HISTORY_S * spec.rateHz()), (double) MAX_VALUES / channels), channels);
        displayTraces = Arrays.stream(Sensor.values())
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
        for (nextIndex = Math.max(nextIndex, history.oldest()); nextIndex < count; nextIndex++) {
            for (DisplayTrace displayTrace : displayTraces) {
                displayTrace.addSample(history, nextIndex);
            }
        }
        displayTraces.forEach(displayTrace -> displayTrace.drainTo(traces.addObject()));
    }

    /** Adds the measured rate and sample loss over the last seconds, and each electrode's contact quality. */
    void addStatistics(ObjectNode stream, double nowS) {
        long count = history.count();
        long first = history.oldest();
        boolean live = count - first > 1 && nowS - history.timeS(count - 1) < SILENCE_TIMEOUT_S;
        double spanS = live ? history.timeS(count - 1) - history.timeS(first) : 0;
        stream.put("measured_hz", spanS > 0 ? (count - 1 - first) / spanS : 0);
        if (live && spec.rateHz() > 0) {
            stream.put("loss", lossShare(first, count));
        }
        int contactSamples = (int) Math.min(count - first, (long) (CONTACT_WINDOW_S * spec.rateHz()));
        if (live && electrodes.length > 0 && contactSamples >= Math.max(2, spec.rateHz())) {
            addElectrodeContacts(count - contactSamples, contactSamples, stream.putArray("electrodes"));
        }
    }

    /**
     * Returns the share of samples that were lost. It counts as the detector does, which tells lost samples from
     * timestamp jitter.
     */
    private double lossShare(long first, long count) {
        SampleLossDetector clock = new SampleLossDetector(spec.rateHz());
        double lost = 0;
        for (long i = first; i < count; i++) {
            int missing = clock.lostBefore(history.timeS(i), Double.NaN);
            lost += missing != SampleLossDetector.BREAK
                    ? missing
                    : Math.max(0, (history.timeS(i) - history.timeS(i - 1)) * spec.rateHz() - 1);
        }
        return lost / (lost + count - first);
    }

    private void addElectrodeContacts(long from, int samples, ArrayNode list) {
        double[][] microvolts = new double[electrodes.length][samples];
        for (int e = 0; e < electrodes.length; e++) {
            int channel = electrodes[e];
            double factor = PhysicalQuantity.factor(spec.channels().get(channel));
            Arrays.setAll(microvolts[e], i -> factor * history.value(from + i, channel));
        }
        List<ElectrodeContact> contacts = ElectrodeContact.assess(microvolts, spec.rateHz());
        for (int e = 0; e < electrodes.length; e++) {
            String label = spec.channels().get(electrodes[e]).label();
            ObjectNode electrode = list.addObject()
                    .put("label", label)
                    .put("contact", contacts.get(e).id());
            ElectrodePositions.of(label)
                    .map(ScalpPosition::project)
                    .ifPresent(at -> electrode.put("x", (float) at[0]).put("y", (float) at[1]));
        }
    }
}
