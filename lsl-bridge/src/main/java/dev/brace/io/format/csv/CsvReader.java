package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RateEstimator;
import dev.brace.io.format.file.RecordingBuilder;
import dev.brace.io.format.file.TimestampDejitterer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads a table with a header as one stream. Its event columns become markers. */
public final class CsvReader {
    private static final int MAX_TIMES_FOR_RATE = 100_000;
    /** No supported sensor is this slow, so larger steps in a time column without a unit are not seconds. */
    private static final double MAX_PERIOD_S = 0.24;

    private static final double MAX_STEP_BACK_S = 0.5;

    private final InputFile file;
    private final RecordingBuilder contents;
    private final TableLayout layout;
    private final @Nullable TableColumn time;
    private final List<TableColumn> events = new ArrayList<>();
    private final List<TableColumn> signals = new ArrayList<>();
    private final TimestampDejitterer dejitterer = new TimestampDejitterer();
    private double rateHz;
    private double unitS = 1;
    private double firstTime;

    private CsvReader(InputFile file) {
        this.file = file;
        contents = new RecordingBuilder(file);
        layout = TableLayout.of(file);
        time = layout.columns().stream().filter(TableColumn::isTime).findFirst().orElse(null);
        for (TableColumn column : layout.columns()) {
            if (column.isEvent()) {
                events.add(column);
            } else if (!column.isTime() && !column.label().isEmpty() && column.numeric()) {
                signals.add(column);
            } else if (!column.isTime() && !column.numeric()) {
                contents.warn("the column " + FileText.quote(column.label())
                        + " holds text, and was left out. Head it 'event' if it holds markers.");
            }
        }
        if (signals.isEmpty()) {
            throw file.error("it has no column of samples. Name the recording itself.");
        }
        contents.checkChannelCount(signals.size());
    }

    /** The given rate is used when the table has no time column. */
    public static Recording read(InputFile file, OptionalDouble givenHz) {
        CsvReader reader = new CsvReader(file);
        reader.findRate(givenHz);
        return reader.scan();
    }

    private RowReader rows() {
        int last = Math.max(signals.get(signals.size() - 1).index(), time == null ? 0 : time.index());
        return new RowReader(file, layout, last + 1);
    }

    private void findRate(OptionalDouble givenHz) {
        if (time == null) {
            rateHz = contents.checkRateHz(givenHz.orElseThrow(() ->
                    file.error("it has no column headed 'time', so its rate is unknown. Give it, as in --rate 250.")));
            return;
        }
        DoubleStream.Builder first = DoubleStream.builder();
        RowReader rows = rows();
        for (int i = 0; i < MAX_TIMES_FOR_RATE && rows.next(); i++) {
            first.add(rows.time(time));
        }
        double[] times = first.build().toArray();
        double period = times.length < 2 ? 0 : RateEstimator.meanPeriod(times);
        if (!(period > 0)) {
            throw file.error("its times do not rise from row to row. It needs two rows or more, in order of time.");
        }
        firstTime = times[0];
        unitS = time.numeric() ? time.unitS() : 1;
        if (Double.isNaN(unitS)) {
            unitS = guessUnit(period, givenHz);
        }
        rateHz = contents.checkRateHz(RateEstimator.roundRate(1 / (period * unitS), times.length));
        if (givenHz.isPresent() && Math.abs(givenHz.getAsDouble() / rateHz - 1) > 0.01) {
            contents.warn("its times show " + NumberText.format(rateHz) + " Hz, which was used instead of --rate.");
        }
    }

    private double guessUnit(double period, OptionalDouble givenHz) {
        if (givenHz.isPresent() && period > MAX_PERIOD_S) {
            return 1 / (period * givenHz.getAsDouble());
        }
        double unit = 1;
        while (period * unit > MAX_PERIOD_S) {
            unit /= 1000;
        }
        if (unit < 1) {
            contents.warn("its times have no unit and are too far apart for seconds, so the rate was taken to be "
                    + Math.round(1 / (period * unit)) + " Hz. To be sure, head them 'time [ms]' or give --rate.");
        }
        return unit;
    }

    private double stampS(RowReader rows, long index) {
        return time == null ? index / rateHz : (rows.time(time) - firstTime) * unitS;
    }

    /** Checks every row now, so that an error near the end does not appear only after an hour's work. */
    private Recording scan() {
        List<Event> found = new ArrayList<>();
        String[] previousLabels = new String[events.size()];
        long missing = 0;
        double lastS = 0;
        RowReader rows = rows();
        long index = 0;
        for (; rows.next(); index++) {
            double stampS = stampS(rows, index);
            if (stampS < lastS - MAX_STEP_BACK_S) {
                throw rows.error("goes back in time. Keep each recording in its own file, in order of time.");
            }
            lastS = stampS;
            dejitterer.add(stampS);
            for (TableColumn signal : signals) {
                missing += Double.isNaN(rows.number(signal)) ? 1 : 0;
            }
            for (int i = 0; i < previousLabels.length; i++) {
                String label = eventLabel(rows.text(events.get(i)));
                if (!label.isEmpty() && !label.equals(previousLabels[i])) {
                    contents.checkMarkerCount(found.size() + 1);
                    found.add(new Event(index, stampS, label));
                }
                previousLabels[i] = label;
            }
        }
        if (index == 0) {
            throw file.error("it is cut off within its first row. Copy or export it again.");
        }
        rows.addWarnings(contents);
        if (missing > 0) {
            contents.warn(missing + " values are missing, and were read as NaN.");
        }
        found.forEach(event -> contents.addMarker(timeS(event.row, event.stampS), event.eventLabel));
        List<Channel> channels =
                signals.stream().map(c -> new Channel(c.label(), "", c.unit())).toList();
        contents.addStream(
                new StreamSpec(contents.fileStem(), "", rateHz, contents.withUniqueLabels(channels)), Cursor::new);
        return contents.build(file);
    }

    private record Event(long row, double stampS, String eventLabel) {}

    private double timeS(long row, double stampS) {
        return dejitterer.dejitter(row, stampS) - dejitterer.dejitter(0, 0);
    }

    /** Returns a cell's event label, or an empty string for no event, which tables also write as 0. */
    private static String eventLabel(String cell) {
        double code = NumberText.parse(cell);
        if (code == 0 || CellParser.isMissing(cell) || cell.equalsIgnoreCase("false")) {
            return "";
        }
        return Double.isNaN(code) ? cell : NumberText.format(code);
    }

    private final class Cursor implements SampleCursor {
        private final RowReader rows = rows();

        private final double[] values = new double[signals.size()];
        private long index;
        private double timeS;

        @Override
        public boolean next() {
            if (!rows.next()) {
                return false;
            }
            timeS = CsvReader.this.timeS(index, stampS(rows, index));
            index++;
            for (int i = 0; i < values.length; i++) {
                values[i] = rows.number(signals.get(i));
            }
            return true;
        }

        @Override
        public double timeS() {
            return timeS;
        }

        @Override
        public double[] values() {
            return values;
        }
    }
}
