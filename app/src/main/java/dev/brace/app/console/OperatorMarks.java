package dev.brace.app.console;

import static dev.brace.app.console.ConsoleCommand.require;

import dev.brace.app.daemon.Daemon;
import dev.brace.app.recording.BraceMarker;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.io.format.xdf.UndoneMarkers;
import java.util.ArrayDeque;
import java.util.Optional;

/**
 * Puts the operator's marks and notes into whatever is being recorded, and takes marks back. Use it only on the
 * daemon's own thread.
 */
final class OperatorMarks {
    private static final int MAX_LABEL_LENGTH = 80;
    private static final int MAX_NOTE_LENGTH = 500;

    private final Daemon daemon;
    private final VisitWorkflow visit;
    private final EventLog eventLog;
    private final ArrayDeque<Mark> marks = new ArrayDeque<>();

    /** A mark can be undone only while its file is open. */
    private record Mark(Marker marker, Optional<XdfRecorder> recorder) {}

    OperatorMarks(Daemon daemon, VisitWorkflow visit, EventLog eventLog) {
        this.daemon = daemon;
        this.visit = visit;
        this.eventLog = eventLog;
    }

    String mark(double timeS, String label) {
        require(
                !label.isEmpty() && label.length() <= MAX_LABEL_LENGTH && !BraceMarker.isOwn(label),
                "give the marker a name of up to " + MAX_LABEL_LENGTH
                        + " characters that does not begin with 'brace'.");
        Marker marker = new Marker(timeS, label);
        marks.push(new Mark(marker, visit.recorder()));
        eventLog.addMarker(timeS, label);
        add(marker);
        add(new Marker(timeS, BraceMarker.MARKED.label(label)));
        return reply("Marked");
    }

    String undo() {
        Marker marker =
                latest().orElseThrow(() -> new BadInputException("there is no mark to undo in this recording."));
        marks.pop();
        eventLog.removeMarker(marker.timeS());
        add(new Marker(marker.timeS(), UndoneMarkers.UNDO));
        daemon.log("the operator undid a '" + marker.label() + "' mark");
        return "The last '" + marker.label() + "' mark is undone.";
    }

    String note(double timeS, String text) {
        require(
                !text.isEmpty() && text.length() <= MAX_NOTE_LENGTH,
                "write a note of up to " + MAX_NOTE_LENGTH + " characters.");
        eventLog.addMarker(timeS, "note: " + text);
        add(new Marker(timeS, BraceMarker.NOTE.label(text)));
        return reply("Noted");
    }

    /** Returns the mark that {@link #undo} would take back. */
    Optional<Marker> latest() {
        return Optional.ofNullable(marks.peek())
                .filter(mark -> mark.recorder.equals(visit.recorder()))
                .map(Mark::marker);
    }

    private void add(Marker marker) {
        daemon.mark(marker.timeS(), marker.label());
        visit.calibrationRecording().ifPresent(recording -> recording.addMarker(marker));
        visit.trial.tally().markers.addFromConsole(marker);
    }

    private String reply(String done) {
        return done
                + (visit.recorder().filter(XdfRecorder::isWorking).isPresent()
                        ? "."
                        : " on screen only: nothing is being recorded.");
    }
}
