package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Labels;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Holds a small table that gives the person and the condition of each recording. */
public record CohortTable(List<Entry> entries) {
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');
    private static final int LINES_EXAMINED = 500;
    private static final int MAX_ENTRIES = 10_000;
    private static final List<Pattern> HEADINGS = List.of(
            Pattern.compile("file(name|path)?|path|recording"),
            Pattern.compile("(person|participant|subject)(id)?"),
            Pattern.compile("condition|class|group"));

    /**
     * Holds one row. A person or condition that the table spells with different case or spacing gets its first
     * spelling.
     */
    public record Entry(Path file, String person, String condition) {}

    /** Reads the columns file, person and condition. Paths are relative to the table, and must exist. */
    public static CohortTable read(Path table) {
        try (InputFile file = InputFile.open(table)) {
            TableLayout layout = findLayout(file);
            List<TableColumn> columns = requiredColumns(layout.columns());
            // A short row is reported below. If it were the last line, it would otherwise be mistaken for a truncated
            // file.
            RowReader rows = new RowReader(file, layout, 1);
            List<Entry> entries = new ArrayList<>();
            Set<Path> seen = new HashSet<>();
            Map<String, String> people = new HashMap<>();
            Map<String, String> conditions = new HashMap<>();
            while (rows.next()) {
                List<String> cells = columns.stream()
                        .map(column -> requireCell(rows, column))
                        .toList();
                Path recording = resolveRecording(table, cells.get(0), rows);
                if (!seen.add(InputFile.canonicalPath(recording))) {
                    throw rows.error("names " + FileText.quote(cells.get(0)) + " again. Name each file once.");
                }
                if (entries.size() == MAX_ENTRIES) {
                    throw file.error("it names over " + MAX_ENTRIES + " recordings. Use fewer.");
                }
                entries.add(new Entry(
                        recording, firstSpelling(people, cells.get(1)), firstSpelling(conditions, cells.get(2))));
            }
            if (entries.isEmpty()) {
                throw file.error("it names no recording. Add a line for each, such as walk.xdf,P1,stable.");
            }
            return new CohortTable(List.copyOf(entries));
        }
    }

    private static String firstSpelling(Map<String, String> spellings, String name) {
        return spellings.computeIfAbsent(
                Labels.normalise(Normalizer.normalize(name, Normalizer.Form.NFC)), key -> name);
    }

    private static String requireCell(RowReader rows, TableColumn column) {
        String text = rows.text(column);
        if (text.isEmpty()) {
            throw rows.error(
                    "has nothing under " + FileText.quote(column.label()) + ". Fill it in, or remove that line.");
        }
        return text;
    }

    /** A table typed on Windows may have backslashes, and file names in any letter case. */
    private static Path resolveRecording(Path table, String name, RowReader rows) {
        try {
            Path typed = table.resolveSibling(name);
            Path path = Files.exists(typed) ? typed : table.resolveSibling(name.replace('\\', '/'));
            return Optional.of(path)
                    .filter(Files::exists)
                    .or(() -> InputFile.findSibling(path, String.valueOf(path.getFileName())))
                    .orElseThrow(() -> rows.error("names " + path + ", which does not exist. "
                            + "Give each path from the table's own folder, and save the table as UTF-8."));
        } catch (InvalidPathException e) {
            throw rows.error("has " + FileText.quote(name) + ", which cannot name a file here. Correct that line.");
        }
    }

    private static TableLayout findLayout(InputFile file) {
        LineReader lines = new LineReader(file);
        for (String line = lines.next(); line != null && lines.lineNumber() <= LINES_EXAMINED; line = lines.next()) {
            for (char separator : SEPARATORS) {
                List<String> cells = CellParser.split(line, separator);
                List<TableColumn> columns = IntStream.range(0, cells.size())
                        .mapToObj(i -> TableColumn.of(i, cells.get(i), "", false))
                        .toList();
                // A title line may also contain the three words, among others.
                boolean prose = separator == ' ' && cells.size() > HEADINGS.size();
                if (requiredColumns(columns).size() == HEADINGS.size() && !prose && !CellParser.isComment(line)) {
                    return new TableLayout(separator, columns, (int) lines.lineNumber(), '\0');
                }
            }
        }
        throw file.error("found no header with the columns file, person and condition. The table needs the line "
                + "file,person,condition and then a line for each recording, such as walk.xdf,P1,stable.");
    }

    /** A column's standard name is preferred to a synonym, so a table may have both 'group' and 'condition'. */
    private static List<TableColumn> requiredColumns(List<TableColumn> columns) {
        return HEADINGS.stream()
                .flatMap(heading -> columns.stream()
                        .filter(column -> heading.matcher(column.key()).matches())
                        .min(Comparator.comparing(column -> !column.key().matches("file|person|condition")))
                        .stream())
                .toList();
    }
}
