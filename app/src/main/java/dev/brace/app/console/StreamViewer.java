package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.input.SampleHistory;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.quality.ChannelHealth;
import dev.brace.dsp.quality.ChannelHealthCheck;
import dev.brace.dsp.quality.ElectrodeContact;
import dev.brace.dsp.quality.RateAndLossMeter;
import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.List;

/**
 * Prepares one numeric stream for display. The inlet's thread only copies samples into the history; all other work is
 * done on the thread that reads it.
 */
final class StreamViewer implements RecordedStream {
    private static final double HISTORY_S = 4;
    private static final int MAX_VALUES = 4 << 20;

    private static final double SILENCE_TIMEOUT_S = 1;

    private final StreamSpec spec;
    private final SampleHistory history;

    private final List<DisplayTrace> displayTraces;
    private final boolean hasElectrodes;
    private long nextIndex;

    StreamViewer(StreamSpec spec) {
        this.spec = spec;
        int channels = spec.channels().size();
        history = new SampleHistory(
                (int) Math.min(Math.max(512, HISTORY_S * spec.rateHz()), (double) MAX_VALUES / channels), channels);
        displayTraces = Arrays.stream(Sensor.values())
                .filter(sensor -> spec.channelsOf(sensor).length > 0)
                .map(sensor -> new DisplayTrace(spec, sensor))
                .toList();
        hasElectrodes = spec.channelsOf(Sensor.EEG).length > 0;
    }

    @Override
    public void push(double timeS, double[] values) {
        history.push(timeS, values);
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

    /**
     * Adds the measured rate and sample loss over the last seconds, and each electrode's contact quality.
     *
     * @param leftOut the electrodes that the detector does without, in the model's spelling
     */
    void addStatistics(ObjectNode stream, double nowS, List<String> leftOut) {
        long count = history.count();
        long first = history.oldest();
        boolean live = count - first > 1 && nowS - history.timeS(count - 1) < SILENCE_TIMEOUT_S;
        RateAndLossMeter meter = new RateAndLossMeter(spec.rateHz());
        for (long i = first; live && i < count; i++) {
            meter.add(history.timeS(i), Double.NaN);
        }
        stream.put("measured_hz", meter.spanS() > 0 ? meter.measuredHz() : 0);
        if (live && spec.rateHz() > 0) {
            stream.put("loss", meter.lossShare());
        }
        if (live && hasElectrodes && spec.rateHz() >= 1 && count - first >= spec.rateHz()) {
            addElectrodeContacts(assessElectrodes(first, count), leftOut, stream.putArray("electrodes"));
        }
    }

    private List<ChannelHealth> assessElectrodes(long first, long count) {
        ChannelHealthCheck check = new ChannelHealthCheck(spec);
        double[] sample = new double[spec.channels().size()];
        for (long i = first; i < count; i++) {
            for (int c = 0; c < sample.length; c++) {
                sample[c] = history.value(i, c);
            }
            check.push(sample);
        }
        return check.assess().stream()
                .filter(health -> health.sensor() == Sensor.EEG)
                .toList();
    }

    private static void addElectrodeContacts(List<ChannelHealth> electrodes, List<String> leftOut, ArrayNode list) {
        List<String> leftOutKeys = leftOut.stream().map(Labels::channelKey).toList();
        for (ChannelHealth health : electrodes) {
            String label = health.channel().label();
            // The page knows only the states of an electrode's contact.
            String contact =
                    health.state().equals(ChannelHealth.NOT_A_NUMBER) ? ElectrodeContact.NOISY.id() : health.state();
            ObjectNode electrode = list.addObject()
                    .put("label", label)
                    .put("contact", contact)
                    .put("left_out", leftOutKeys.contains(Labels.channelKey(label)));
            ElectrodePositions.of(label)
                    .map(ScalpPosition::project)
                    .ifPresent(at -> electrode.put("x", (float) at[0]).put("y", (float) at[1]));
        }
    }
}
