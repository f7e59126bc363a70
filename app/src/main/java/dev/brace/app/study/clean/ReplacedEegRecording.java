package dev.brace.app.study.clean;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.ForwardingRecording;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.signal.StreamSpec;
import java.util.ArrayList;
import java.util.List;

/**
 * Wraps a recording, and replaces the values of the channels that {@link Signal#read} reads as EEG. Everything else is
 * unchanged.
 */
final class ReplacedEegRecording extends ForwardingRecording {
    private final Signal eeg;
    private final int eegStream;
    private final int[] eegChannelIndices;

    ReplacedEegRecording(Recording original, Signal eeg) {
        super(original);
        this.eeg = eeg;
        eegStream = original.streamWithMostChannels(Sensor.EEG).orElseThrow();
        eegChannelIndices = original.streams().get(eegStream).channelsOf(Sensor.EEG);
    }

    @Override
    public List<StreamSpec> streams() {
        List<StreamSpec> streams = new ArrayList<>(original.streams());
        StreamSpec spec = streams.get(eegStream);
        List<Channel> channels = new ArrayList<>(spec.channels());
        for (int c = 0; c < eegChannelIndices.length; c++) {
            channels.set(eegChannelIndices[c], eeg.channels().get(c));
        }
        streams.set(eegStream, new StreamSpec(spec.name(), spec.type(), spec.rateHz(), channels));
        return streams;
    }

    @Override
    public SampleCursor samples(int stream) {
        SampleCursor cursor = original.samples(stream);
        if (stream != eegStream) {
            return cursor;
        }
        return new SampleCursor() {
            private int index = -1;

            @Override
            public boolean next() {
                return ++index < eeg.samples() && cursor.next();
            }

            @Override
            public double timeS() {
                return cursor.timeS();
            }

            @Override
            public double[] values() {
                double[] values = cursor.values().clone();
                for (int c = 0; c < eegChannelIndices.length; c++) {
                    values[eegChannelIndices[c]] = eeg.values()[c][index];
                }
                return values;
            }
        };
    }
}
