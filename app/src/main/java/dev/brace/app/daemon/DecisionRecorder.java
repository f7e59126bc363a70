package dev.brace.app.daemon;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SleepingWaitStrategy;
import dev.brace.app.daemon.input.DetectorThread;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Status;
import dev.brace.app.recording.BraceMarker;
import dev.brace.app.recording.RecordedStream;
import dev.brace.app.server.Acknowledgement;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.InputRequirement;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Writes the daemon's scores, alerts, states and log into the recording, beside the streams that it received. */
final class DecisionRecorder implements DetectorThread.DecisionLog {
    /** The ring holds over twenty seconds of entries from six inputs. */
    private static final int SLOTS = 1 << 14;

    /**
     * An alert if it has a kind. Otherwise it is the detector's progress in a stream, with a score unless that is NaN.
     */
    private static final class Entry {
        RecordedStream recorded = RecordedStream.NONE;
        AlertKind kind = AlertKind.NONE;
        int input;
        double timeS;
        float value;
    }

    private final RingBuffer<Entry> ring =
            RingBuffer.createSingleProducer(Entry::new, SLOTS, new SleepingWaitStrategy());
    private final EventPoller<Entry> poller = ring.newPoller();
    private final AtomicLong overflowed = new AtomicLong();
    private final List<RecordedStream> scores = new ArrayList<>();
    private final RecordedStream decisions;
    private final RecordedStream states;
    private final RecordedStream log;
    private final RecordedStream marks;
    private final RecordedStream controllers;

    DecisionRecorder(
            List<String> scoreStreamNames, Function<StreamInfo, RecordedStream> newStream, MeterRegistry metrics) {
        for (String name : scoreStreamNames) {
            List<Channel> channel = List.of(new Channel("score", "Score", ""));
            StreamSpec spec = new StreamSpec(name, "Score", 0, channel);
            scores.add(newStream.apply(StreamInfo.of(spec, SampleFormat.FLOAT32, "")));
        }
        decisions = newStream.apply(StreamInfo.markers("Brace decisions", ""));
        states = newStream.apply(StreamInfo.markers("Brace states", ""));
        log = newStream.apply(StreamInfo.markers("Brace log", ""));
        marks = newStream.apply(StreamInfo.markers(Daemon.MARKS, ""));
        controllers = newStream.apply(StreamInfo.markers("Brace controllers", ""));
        ring.addGatingSequences(poller.getSequence());
        FunctionCounter.builder("brace.recording.notes.dropped", overflowed, AtomicLong::get)
                .register(metrics);
    }

    static String scoreStreamName(InputRequirement input) {
        return "Brace score " + (input.kind() == AlertKind.INSTABILITY ? "instability " : "")
                + input.sensor().id() + " (" + input.stream() + ")";
    }

    @Override
    public void add(RecordedStream recorded, int input, AlertKind kind, double timeS, float value) {
        try {
            long sequence = ring.tryNext();
            Entry note = ring.get(sequence);
            note.recorded = recorded;
            note.input = input;
            note.kind = kind;
            note.timeS = timeS;
            note.value = value;
            ring.publish(sequence);
        } catch (InsufficientCapacityException full) {
            overflowed.incrementAndGet();
        }
    }

    /** Writes the entries that the detector thread has added. Only one thread may call this. */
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

    /** Records an alert at its sample's time, and a change of state at the time when it was sent. */
    void recordFrame(Frame frame, double sentS) {
        if (frame.isAlert()) {
            AlertKind kind = frame.alert().kind();
            double timeS = kind == AlertKind.TEST ? sentS : frame.alert().timeS();
            decisions.pushMarker(timeS, BraceMarker.SENT.label(kind.id()));
            controllers.pushMarker(
                    timeS,
                    BraceMarker.ALERT.label(frame.alertId() + " " + kind.id() + " left after "
                            + frame.alert().ageUs() + " us"));
        } else if (frame.isUnconfirmed()) {
            controllers.pushMarker(
                    sentS,
                    BraceMarker.UNCONFIRMED.label(Long.toString(frame.alert().perturbationId())));
        } else {
            recordState(sentS, frame.status());
        }
    }

    void recordState(double timeS, Status status) {
        states.pushMarker(timeS, BraceMarker.STATE.label(status.describe()));
    }

    void recordStall(double fromS, long lengthMs) {
        states.pushMarker(fromS, BraceMarker.STALLED.label(lengthMs + " ms"));
    }

    /**
     * Records an acknowledgement at the time of its outcome, so that its distance from a slip's marker is the delay.
     */
    void recordAcknowledgement(Acknowledgement ack) {
        controllers.pushMarker(
                ack.timeS(),
                "brace " + ack.outcome().id() + " " + ack.kind().id() + " " + ack.alertId() + " by " + ack.controller()
                        + " within " + ack.errorUs() + " us");
    }

    void recordMarker(double timeS, String label) {
        marks.pushMarker(timeS, label);
    }

    void recordLogLine(double timeS, String line) {
        log.pushMarker(timeS, BraceMarker.LOG.label(line));
    }

    private void save(Entry entry) {
        if (entry.kind != AlertKind.NONE) {
            decisions.pushMarker(entry.timeS, BraceMarker.RAISED.label(entry.kind.id()));
            return;
        }
        entry.recorded.noteProcessedUpTo(entry.timeS);
        if (!Float.isNaN(entry.value)) {
            scores.get(entry.input).push(entry.timeS, new double[] {entry.value});
        }
    }
}
