package dev.brace.app.daemon;

import dev.brace.app.daemon.input.DetectorThread;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Kind;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.InputRequirement;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SleepingWaitStrategy;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Records what the daemon decided and said, beside the streams that it heard. */
final class DecisionRecorder implements DetectorThread.Notes {
    /** Over twenty seconds of six inputs. */
    private static final int SLOTS = 1 << 14;

    /** A turn, with a score unless that is NaN; or an alert, if it has a kind. */
    private static final class Note {
        RecordedStream lane = RecordedStream.NONE;
        Kind kind = Kind.NONE;
        int input;
        double timeS;
        float value;
    }

    private final RingBuffer<Note> ring = RingBuffer.createSingleProducer(Note::new, SLOTS, new SleepingWaitStrategy());
    private final EventPoller<Note> poller = ring.newPoller();
    private final AtomicLong overflowed = new AtomicLong();
    private final List<RecordedStream> scores = new ArrayList<>();
    private final RecordedStream decisions;
    private final RecordedStream states;
    private final RecordedStream log;
    private final RecordedStream marks;

    DecisionRecorder(List<InputRequirement> inputs, Function<StreamInfo, RecordedStream> lanes, MeterRegistry metrics) {
        for (InputRequirement input : inputs) {
            List<Channel> channel = List.of(new Channel("score", "Score", ""));
            StreamSpec spec = new StreamSpec(
                    "Brace score " + (input.kind() == AlertKind.INSTABILITY ? "instability " : "")
                            + input.sensor().id() + " (" + input.stream() + ")",
                    "Score",
                    0,
                    channel);
            scores.add(lanes.apply(StreamInfo.of(spec, SampleFormat.FLOAT32, "")));
        }
        decisions = lanes.apply(StreamInfo.markers("Brace decisions", ""));
        states = lanes.apply(StreamInfo.markers("Brace states", ""));
        log = lanes.apply(StreamInfo.markers("Brace log", ""));
        marks = lanes.apply(StreamInfo.markers(Daemon.MARKS, ""));
        ring.addGatingSequences(poller.getSequence());
        FunctionCounter.builder("brace.recording.notes.dropped", overflowed, AtomicLong::get)
                .register(metrics);
    }

    @Override
    public void note(RecordedStream lane, int input, Kind kind, double timeS, float value) {
        try {
            long sequence = ring.tryNext();
            Note note = ring.get(sequence);
            note.lane = lane;
            note.input = input;
            note.kind = kind;
            note.timeS = timeS;
            note.value = value;
            ring.publish(sequence);
        } catch (InsufficientCapacityException full) {
            overflowed.incrementAndGet();
        }
    }

    /** Passes on what the detector thread has noted. For one thread. */
    void drain() {
        try {
            poller.poll((note, sequence, last) -> {
                save(note);
                return true;
            });
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** An alert goes under its sample's time, and a change of state under that of its sending. */
    void sent(Frame frame, double sentS) {
        if (frame.isAlert()) {
            Kind kind = frame.alert().kind();
            decisions.mark(kind == Kind.TEST ? sentS : frame.alert().timeS(), "brace sent " + kind.id());
        } else {
            states.mark(sentS, "brace state " + frame.status().describe());
        }
    }

    void marked(double timeS, String label) {
        marks.mark(timeS, label);
    }

    void logged(double timeS, String line) {
        log.mark(timeS, "brace log " + line);
    }

    private void save(Note note) {
        if (note.kind != Kind.NONE) {
            decisions.mark(note.timeS, "brace raised " + note.kind.id());
            return;
        }
        note.lane.turn(note.timeS);
        if (!Float.isNaN(note.value)) {
            scores.get(note.input).push(note.timeS, new double[] {note.value});
        }
    }
}
