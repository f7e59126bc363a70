package dev.brace.io.format.csv;

import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.format.file.AnalogTrigger;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects the markers of a table's event columns and comment lines during one pass. */
final class MarkerCollector {
    /** D-Flow writes "# EVENT A - COUNT 1" for an event, and "# EVENT A occured 1 time" in its closing summary. */
    private static final Pattern COMMENT = Pattern.compile(
            "(?i)\\W*+(?:event|marker|trigger)[\\s:=,;|]++(?!.*\\boccurr?ed\\b)(\\w.{0,200}?)(?:\\W+count\\W+\\d+)?[\",;|\\s]*+");

    /** The sample is the number of the marker's sample, or -1 if the marker has a time of its own. */
    record Found(long sample, double stampS, String label) {}

    private static final class Column {
        final TableColumn source;
        final AnalogTrigger trigger = new AnalogTrigger();
        final List<Found> found = new ArrayList<>();
        String lastLabel = "";

        Column(TableColumn source) {
            this.source = source;
        }
    }

    private final List<Column> columns;
    private final List<Found> commented = new ArrayList<>();
    private final RecordingBuilder contents;

    MarkerCollector(List<TableColumn> events, RecordingBuilder contents) {
        this.contents = contents;
        columns = events.stream().map(Column::new).toList();
    }

    /** Returns a cell's event label, or an empty string for no event, which tables also write as 0. */
    static String label(String cell) {
        double code = NumberText.parse(cell);
        if (code == 0 || CellParser.isMissing(cell) || cell.equalsIgnoreCase("false")) {
            return "";
        }
        return Double.isNaN(code) ? cell : NumberText.format(code);
    }

    /** A label that is repeated in consecutive samples is one marker. */
    void addCells(RowClock.Pass pass) {
        for (Column column : columns) {
            String cell = pass.rows.text(column.source);
            String label = label(cell);
            column.trigger.add(NumberText.parse(cell));
            // Too many markers are no error yet, because the column may prove to be an analog trigger.
            if (!label.isEmpty()
                    && !label.equals(column.lastLabel)
                    && column.found.size() <= RecordingBuilder.MAX_MARKERS) {
                column.found.add(new Found(pass.isSample() ? pass.index() : -1, pass.stampS(), label));
            }
            column.lastLabel = pass.isSample() ? label : "";
        }
    }

    /** A comment belongs to the sample that follows it, or to the last one. */
    void addComments(RowClock.Pass pass) {
        for (String comment : pass.rows.commentsAbove()) {
            Matcher event = COMMENT.matcher(comment);
            if (event.matches()) {
                contents.checkMarkerCount(commented.size() + 1);
                commented.add(new Found(pass.isSample() ? pass.index() : -1, pass.stampS(), event.group(1)));
            }
        }
    }

    /**
     * Adds the markers to the recording.
     *
     * @param timeS gives a marker's time in the recording
     * @param samples reads one column, with the times of the recording
     */
    void addMarkers(ToDoubleFunction<Found> timeS, Function<TableColumn, SampleCursor> samples) {
        commented.forEach(found -> contents.addMarker(timeS.applyAsDouble(found), found.label));
        for (Column column : columns) {
            if (column.source.numeric() && column.trigger.isAnalog()) {
                column.trigger.addPulses(() -> samples.apply(column.source), 0, contents);
            } else {
                column.found.forEach(found -> contents.addMarker(timeS.applyAsDouble(found), found.label));
            }
        }
    }
}
