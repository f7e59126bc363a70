package dev.brace.io.format.csv;

import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a table that were sampled together, and so form one stream.
 *
 * @param times columns with the same times, of which the first that is filled counts; empty if there are none
 * @param rateHz the rate that the file states for these columns, or NaN
 * @param isAlone false if the table has other groups, whose rows may continue after this one has ended
 */
record ColumnGroup(
        List<TableColumn> times, List<TableColumn> signals, List<TableColumn> events, double rateHz, boolean isAlone) {
    private static final int MAX_GROUPS = 64;

    /** Divides a table's columns, going by their headings and the first rows. */
    static List<ColumnGroup> of(
            InputFile file,
            List<TableColumn> columns,
            List<List<String>> head,
            Preamble preamble,
            RecordingBuilder contents) {
        List<TableColumn> times = timeColumns(columns, head);
        boolean ownTimes = haveOwnChannels(times);
        double tableHz = preamble.rateHz();
        Map<Object, ColumnGroup> byClock = new LinkedHashMap<>();
        TableColumn time = times.isEmpty() ? null : times.get(0);
        for (TableColumn column : columns) {
            if (column.isTime()
                    || times.contains(column)
                    || (column.isCalendar() && cells(head, column).isEmpty())) {
                time = ownTimes && times.contains(column) ? column : time;
            } else if (!column.isEvent() && !column.numeric()) {
                contents.warn("the column " + FileText.quote(column.label())
                        + " holds text, and was left out. Head it 'event' if it holds markers.");
            } else if (!column.label().isEmpty()) {
                double ownHz = preamble.rateHz(column);
                double rateHz = ownHz > 0 ? ownHz : tableHz;
                Object clock = time == null ? rateHz : ownTimes ? cells(head, time) : time;
                ColumnGroup group = byClock.computeIfAbsent(
                        clock,
                        any -> new ColumnGroup(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), rateHz, false));
                (column.isEvent() ? group.events : group.signals).add(column);
                if (time != null && !group.times.contains(time)) {
                    group.times.add(time);
                }
            }
        }
        if (byClock.values().stream().allMatch(group -> group.signals.isEmpty())) {
            throw file.error("it has no column of samples. Name the recording itself.");
        }
        if (byClock.size() > MAX_GROUPS) {
            throw file.error(
                    "its columns have more than " + MAX_GROUPS + " different clocks. Export them at one rate.");
        }
        return byClock.values().stream()
                .map(group ->
                        new ColumnGroup(group.times, group.signals, group.events, group.rateHz, byClock.size() == 1))
                .toList();
    }

    /** A column with a usual name is trusted. Any other must look like a clock, because a stride time is a signal. */
    private static List<TableColumn> timeColumns(List<TableColumn> columns, List<List<String>> head) {
        List<TableColumn> named = columns.stream()
                .filter(column -> column.isTime() && !cells(head, column).isEmpty())
                .toList();
        return !named.isEmpty()
                ? named
                : columns.stream()
                        .filter(column -> column.mayBeTime() && rises(cells(head, column)))
                        .toList();
    }

    /** Returns whether each time column comes before its own channels, and is not just a second stamp of the row. */
    private static boolean haveOwnChannels(List<TableColumn> times) {
        return times.size() > 1
                && IntStream.range(1, times.size()).allMatch(i -> {
                    TableColumn before = times.get(i - 1);
                    TableColumn time = times.get(i);
                    boolean alike =
                            time.key().replaceAll("\\d", "").equals(before.key().replaceAll("\\d", ""));
                    return time.index() > before.index() + 1
                            && time.unit().equals(before.unit())
                            && (alike || !time.isTime());
                });
    }

    private static boolean rises(List<String> cells) {
        double[] times =
                cells.stream().mapToDouble(CellParser::parseNumberOrTime).toArray();
        // One step back may be midnight.
        return Arrays.stream(times).distinct().count() > Math.max(1, times.length / 50)
                && IntStream.range(1, times.length)
                                .filter(i -> !(times[i] >= times[i - 1]))
                                .count()
                        <= (times.length + 90) / 100;
    }

    private static List<String> cells(List<List<String>> head, TableColumn column) {
        return head.stream()
                .map(row -> TableLayout.cell(row, column.index()))
                .filter(cell -> !CellParser.isMissing(cell))
                .toList();
    }

    /** Returns how many cells every row must have. */
    int width() {
        return isAlone
                ? 1
                        + Stream.concat(times.stream(), signals.stream())
                                .mapToInt(TableColumn::index)
                                .max()
                                .orElse(0)
                : 1;
    }

    /** Returns whether the row is past the end of this group, which is filled with empty cells or with zeros. */
    boolean hasEnded(RowReader rows, boolean started) {
        if (isAlone) {
            return false;
        }
        return (isMissing(rows, signals) && isMissing(rows, times))
                || (started
                        && !times.isEmpty()
                        && times.stream().allMatch(time -> NumberText.parse(rows.text(time)) == 0));
    }

    private static boolean isMissing(RowReader rows, List<TableColumn> columns) {
        return columns.stream().map(rows::text).allMatch(CellParser::isMissing);
    }

    /** Returns whether the row was put between the samples only to hold a marker. */
    boolean holdsOnlyMarker(RowReader rows) {
        return !times.isEmpty()
                && !signals.isEmpty()
                && rows.isEmpty(signals)
                && events.stream()
                        .anyMatch(column ->
                                !MarkerCollector.label(rows.text(column)).isEmpty());
    }
}
