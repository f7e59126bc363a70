package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a BIDS events file, or any table with a column {@code onset}, as tolerantly as a recording's table. */
public final class EventsReader {
    private static final String SEPARATORS = "\t;,| ";
    private static final int LINES_EXAMINED = 500;
    private static final List<String> LABEL_COLUMNS = List.of("trialtype", "value");

    private EventsReader() {}

    /** Returns the events as the markers of a recording that has no streams. */
    public static Recording read(InputFile file) {
        RecordingBuilder contents = new RecordingBuilder(file);
        TableLayout layout = findLayout(file);
        TableColumn onset = layout.columns().stream()
                .filter(EventsReader::isOnset)
                .findFirst()
                .orElseThrow();
        double unitS = onset.unit().isEmpty() ? 1 : onset.unitS();
        if (Double.isNaN(unitS)) {
            throw file.error("its onsets are in " + FileText.quote(onset.unit()) + ". Give them in s or ms.");
        }
        List<TableColumn> labels = Stream.concat(
                        LABEL_COLUMNS.stream()
                                .flatMap(key -> layout.columns().stream()
                                        .filter(c -> c.key().equals(key))),
                        layout.columns().stream().filter(TableColumn::isEvent))
                .toList();
        if (labels.isEmpty()) {
            contents.warn("it has no column 'trial_type' or 'value', so every marker is labelled 'event'.");
        }
        RowReader rows = new RowReader(
                file,
                layout,
                Math.max(onset.index(), labels.isEmpty() ? 0 : labels.get(0).index()) + 1);
        while (rows.next()) {
            double timeS = rows.number(onset) * unitS;
            if (Double.isFinite(timeS)) {
                contents.addMarker(timeS, label(rows, labels));
            } else {
                contents.warn("events without an onset were left out.");
            }
        }
        rows.addWarnings(contents);
        return contents.build(file);
    }

    /** Reads a section of events, as Vicon writes it, with labels such as {@code Left Foot Strike} as in C3D. */
    static List<Marker> readSection(InputFile file, TableSection section) {
        List<String> lines = section.head(file, RecordingBuilder.MAX_MARKERS, Integer.MAX_VALUE).stream()
                .filter(line -> line.chars().anyMatch(Character::isLetter))
                .toList();
        TableLayout layout = lines.stream()
                .findFirst()
                .flatMap(header -> parseHeader(header, 0, TableColumn::isTime))
                .orElseThrow(
                        () -> file.error("its events have no column 'Time'. Export them again, or leave them out."));
        int time = layout.columns().stream()
                .filter(TableColumn::isTime)
                .findFirst()
                .orElseThrow()
                .index();
        List<TableColumn> names = layout.columns().stream()
                .filter(column -> column.key().matches("context|name"))
                .toList();
        List<Marker> events = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            List<String> cells = CellParser.split(line, layout.separator());
            double timeS = NumberText.parse(TableLayout.cell(cells, time));
            if (Double.isNaN(timeS)) {
                throw file.error("the event " + FileText.quote(line) + " has no time. Correct or remove that line.");
            }
            String label = names.stream()
                    .map(column -> TableLayout.cell(cells, column.index()))
                    .filter(part -> !part.equalsIgnoreCase("general"))
                    .collect(Collectors.joining(" "));
            events.add(new Marker(timeS, label.strip()));
        }
        return events;
    }

    private static String label(RowReader rows, List<TableColumn> columns) {
        String cell = columns.stream()
                .map(rows::text)
                .filter(text -> !CellParser.isMissing(text))
                .findFirst()
                .orElse("event");
        return Double.isNaN(NumberText.parse(cell)) ? cell : NumberText.format(NumberText.parse(cell));
    }

    /**
     * The header is the last line before the rows that contains the name 'onset', because a title may contain it too.
     */
    private static TableLayout findLayout(InputFile file) {
        LineReader lines = new LineReader(file);
        TableLayout found = null;
        List<List<String>> onsets = new ArrayList<>();
        for (String line = lines.next(); line != null && lines.lineNumber() <= LINES_EXAMINED; line = lines.next()) {
            if (CellParser.isComment(line)) {
                continue;
            }
            Optional<TableLayout> header = onsets.isEmpty()
                    ? parseHeader(line, (int) lines.lineNumber(), EventsReader::isOnset)
                    : Optional.empty();
            if (header.isPresent()) {
                found = header.get();
            } else if (found != null) {
                List<String> cells = CellParser.split(line, found.separator());
                onsets.add(found.columns().stream()
                        .filter(EventsReader::isOnset)
                        .map(column -> TableLayout.cell(cells, column.index()))
                        .toList());
                onsets.removeIf(row -> Double.isNaN(CellParser.parseNumber(row.get(0))));
            }
        }
        if (found == null) {
            throw file.error("found no header with a column 'onset'. An events file needs a line such as "
                    + "onset,duration,trial_type, and then a line for each event, timed in seconds.");
        }
        return new TableLayout(
                found.separator(), found.columns(), found.linesBeforeRows(), TableLayout.unusedDecimalMark(onsets));
    }

    private static Optional<TableLayout> parseHeader(String line, int number, Predicate<TableColumn> required) {
        // A line break never occurs in a line, and so stands for a table of one column.
        for (char separator : ("\n" + SEPARATORS).toCharArray()) {
            List<String> cells = CellParser.split(line, separator);
            List<TableColumn> columns = IntStream.range(0, cells.size())
                    .mapToObj(i -> TableColumn.of(i, cells.get(i), "", true))
                    .toList();
            if (columns.stream().anyMatch(required)) {
                return Optional.of(new TableLayout(separator, columns, number, '\0'));
            }
        }
        return Optional.empty();
    }

    private static boolean isOnset(TableColumn column) {
        return column.key().equals("onset");
    }
}
