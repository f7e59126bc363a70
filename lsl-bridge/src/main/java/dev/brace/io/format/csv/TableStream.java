package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.RecordingBuilder;
import dev.brace.io.format.file.TimestampDejitterer;
import java.util.List;

/** Reads one group of a table's columns as a stream with its markers. */
final class TableStream {
    private final ColumnGroup group;
    private final RowClock clock;
    private final List<Channel> channels;
    private final RecordingBuilder contents;
    private final MarkerCollector markers;
    private final TimestampDejitterer dejitterer = new TimestampDejitterer();
    private double rateHz;

    TableStream(ColumnGroup group, RowClock clock, List<Channel> channels, RecordingBuilder contents) {
        this.group = group;
        this.clock = clock;
        this.channels = channels;
        this.contents = contents;
        markers = new MarkerCollector(group.events(), contents);
    }

    /**
     * Checks every row now, so that an error near the end does not appear only after an hour's work.
     *
     * @param withComments whether this stream times the table's comment lines, which only one stream may do
     */
    void scan(InputFile file, boolean withComments) {
        long missing = 0;
        RowClock.Pass pass = clock.new Pass();
        for (boolean more = true; more; ) {
            more = pass.next();
            if (withComments) {
                markers.addComments(pass);
            }
            if (more) {
                markers.addCells(pass);
            }
            if (more && pass.isSample()) {
                dejitterer.add(pass.index(), pass.stampS());
                for (TableColumn signal : group.signals()) {
                    missing += Double.isNaN(pass.rows.number(signal)) ? 1 : 0;
                }
            }
        }
        if (pass.index() < 0) {
            throw file.error("it is cut off within its first row. Copy or export it again.");
        }
        pass.rows.addWarnings(contents);
        if (missing > 0) {
            contents.warn(missing + " values are missing, and were read as NaN.");
        }
        if (pass.lost() > 0) {
            contents.warn("its counter shows that " + pass.lost() + " samples were lost; they leave gaps.");
        }
        rateHz = clock.rateHz(pass, dejitterer);
    }

    double rateHz() {
        return rateHz;
    }

    double originS() {
        return clock.originS();
    }

    /** Adds the stream and its markers to the recording, which begins at {@code zeroS} on the file's clock. */
    void addToRecording(String name, double zeroS) {
        double shiftS = (originS() - zeroS) - dejitterer.dejitter(0, 0);
        markers.addMarkers(
                found -> shiftS
                        + (found.sample() < 0 ? found.stampS() : dejitterer.dejitter(found.sample(), found.stampS())),
                column -> new Cursor(List.of(column), shiftS));
        if (!channels.isEmpty()) {
            contents.checkChannelCount(channels.size());
            contents.addStream(
                    new StreamSpec(name, "", rateHz, contents.withUniqueLabels(channels)),
                    () -> new Cursor(group.signals(), shiftS));
        }
    }

    private final class Cursor implements SampleCursor {
        private final RowClock.Pass pass = clock.new Pass();
        private final List<TableColumn> columns;
        private final double[] values;
        private final double shiftS;

        Cursor(List<TableColumn> columns, double shiftS) {
            this.columns = columns;
            this.shiftS = shiftS;
            values = new double[columns.size()];
        }

        @Override
        public boolean next() {
            do {
                if (!pass.next()) {
                    return false;
                }
            } while (!pass.isSample());
            for (int i = 0; i < values.length; i++) {
                values[i] = pass.rows.number(columns.get(i));
            }
            return true;
        }

        @Override
        public double timeS() {
            return dejitterer.dejitter(pass.index(), pass.stampS()) + shiftS;
        }

        @Override
        public double[] values() {
            return values;
        }
    }
}
