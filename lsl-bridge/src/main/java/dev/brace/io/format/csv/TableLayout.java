package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Labels;
import dev.brace.io.format.file.InputFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Describes a table's layout, inferred from its first lines: titles and comments, a header, perhaps units, then the
 * rows.
 *
 * @param linesBeforeRows how many lines there are up to the end of the header
 * @param unusedDecimalMark whichever of point and comma this file does not use for decimals; 0 when it shows neither
 */
record TableLayout(
        char separator, List<TableColumn> columns, int linesBeforeRows, char unusedDecimalMark, long lastLine) {
    private static final int LINES_EXAMINED = 500;
    private static final int CHARS_EXAMINED = 1 << 21;
    /** The last separator never occurs in a line, so it stands for a table of one column. */
    private static final String SEPARATORS = "\t;,| \n";

    /** Describes a table that runs to the end of its file. */
    TableLayout(char separator, List<TableColumn> columns, int linesBeforeRows, char unusedDecimalMark) {
        this(separator, columns, linesBeforeRows, unusedDecimalMark, Long.MAX_VALUE);
    }

    /** Returns nothing if the section has no header with rows of numbers under it. */
    static Optional<TableLayout> of(InputFile file, TableSection section) {
        List<String> head = section.head(file, LINES_EXAMINED, CHARS_EXAMINED);
        return SEPARATORS
                .chars()
                .mapToObj(separator -> trySeparator(section, head, (char) separator))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<TableLayout> trySeparator(TableSection section, List<String> head, char separator) {
        List<List<String>> rows = head.stream()
                .map(line -> CellParser.isComment(line) ? List.<String>of() : CellParser.split(line, separator))
                .map(row -> Preamble.isPropertyRow(row) ? List.<String>of() : row)
                .toList();
        BitSet numeric = numericColumns(rows);
        int first = 0;
        while (first < rows.size() && !isData(rows.get(first), numeric)) {
            first++;
        }
        if (first == rows.size() || (separator != '\n' && rows.get(first).size() < 2)) {
            return Optional.empty();
        }
        List<Heading> above = headerCandidates(head.subList(0, first), separator, numeric.length());
        if (above.isEmpty()) {
            return Optional.empty();
        }
        Heading lowest = above.get(above.size() - 1);
        boolean hasUnits = above.size() > 1 && isUnitRow(lowest.cells, numeric.cardinality());
        Heading heading = hasUnits ? above.get(above.size() - 2) : lowest;
        // Qualisys puts a keyword before the names, and nothing under it.
        List<String> names = heading.cells.subList(
                heading.cells.get(0).equalsIgnoreCase("channel_names") ? 1 : 0, heading.cells.size());
        List<List<String>> data = rows.subList(first, rows.size());
        List<TableColumn> columns = IntStream.range(0, names.size())
                .mapToObj(
                        i -> TableColumn.of(i, names.get(i), hasUnits ? cell(lowest.cells, i) : "", isNumeric(data, i)))
                .toList();
        int lastOfHeader = IntStream.range(lowest.index, first)
                .filter(i -> Preamble.isPropertyRow(CellParser.split(head.get(i), separator)))
                .max()
                .orElse(lowest.index);
        return Optional.of(new TableLayout(
                separator,
                withGroups(columns, rows.subList(0, heading.index)),
                section.linesBefore() + lastOfHeader + 1,
                unusedDecimalMark(data),
                section.lastLine()));
    }

    private static boolean isUnitRow(List<String> cells, int numericColumns) {
        long units = cells.stream().filter(TableColumn::isUnit).count();
        return TableColumn.isUnit(cells.get(0))
                || 2 * units >= numericColumns
                || (units > 0 && cells.get(0).isEmpty());
    }

    /**
     * A row above the header may name groups of columns, such as a device or a marker. A label that says too little by
     * itself, such as X or the second Fz, gets its group's name.
     */
    private static List<TableColumn> withGroups(List<TableColumn> columns, List<List<String>> rowsAbove) {
        List<String> groups = rowsAbove.stream()
                .filter(row -> !String.join("", row).isEmpty())
                .reduce(List.of(), (higher, lower) -> lower);
        if (!cell(groups, 0).isEmpty()) {
            return columns;
        }
        Map<String, Long> counts =
                columns.stream().collect(Collectors.groupingBy(TableColumn::label, Collectors.counting()));
        List<TableColumn> named = new ArrayList<>();
        String group = "";
        for (TableColumn column : columns) {
            group = cell(groups, column.index()).isEmpty() ? group : cell(groups, column.index());
            String label = column.label();
            boolean vague = counts.getOrDefault(label, 0L) > 1
                    || (label.chars().filter(Character::isLetter).count() < 2 && !Labels.isElectrode(label));
            named.add(vague && !label.isEmpty() && !column.isTime() ? column.inGroup(group) : column);
        }
        return named;
    }

    /** Returns the columns that hold numbers, using the row pattern that accounts for the most numbers. */
    private static BitSet numericColumns(List<List<String>> rows) {
        Map<BitSet, Integer> weights = new LinkedHashMap<>();
        rows.stream()
                .map(TableLayout::numericCells)
                .forEach(found -> weights.merge(found, found.cardinality(), Integer::sum));
        return weights.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElseGet(BitSet::new);
    }

    private record Heading(int index, List<String> cells) {}

    /**
     * Returns the lines that may be a header: those that are wide enough and hold no fractions. A comment line, as
     * NumPy writes its header, counts only when no other line does.
     */
    private static List<Heading> headerCandidates(List<String> lines, char separator, int width) {
        Map<Boolean, List<Heading>> byComment = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            List<String> cells = CellParser.split(line.replaceFirst("^\\s*(#+|%+|//)", ""), separator);
            if (separator == ' ') {
                cells = CellParser.split(String.join("\t", cells).replaceAll("\t(?=[\\[(])", " "), '\t');
            }
            List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
            boolean onlyUnits = !filled.isEmpty() && filled.stream().allMatch(TableColumn::isUnit);
            if (cells.size() >= width
                    && !Preamble.isPropertyRow(cells)
                    && cells.stream().noneMatch(cell -> Math.abs(CellParser.parseNumber(cell) % 1) > 0)
                    && (2 * filled.size() >= width || onlyUnits)) {
                byComment
                        .computeIfAbsent(CellParser.isComment(line), c -> new ArrayList<>())
                        .add(new Heading(i, cells));
            }
        }
        return byComment.getOrDefault(false, byComment.getOrDefault(true, List.of()));
    }

    /** A header may number its channels, as in {@code time,1,2}, but holds no fractions. */
    private static boolean isData(List<String> row, BitSet numeric) {
        BitSet found = numericCells(row);
        found.and(numeric);
        long words = numeric.stream()
                .filter(i -> !found.get(i) && !CellParser.isMissing(cell(row, i)))
                .count();
        if (found.isEmpty() || row.size() < numeric.length()) {
            return false;
        }
        boolean fractions = found.stream().anyMatch(i -> CellParser.parseNumber(row.get(i)) % 1 != 0);
        return words == 0 || (found.cardinality() > words && fractions);
    }

    private static BitSet numericCells(List<String> row) {
        BitSet found = new BitSet();
        for (int i = 0; i < row.size(); i++) {
            found.set(i, !Double.isNaN(CellParser.parseNumberOrTime(row.get(i))));
        }
        return found;
    }

    private static boolean isNumeric(List<List<String>> data, int column) {
        List<String> cells = data.stream()
                .map(row -> cell(row, column))
                .filter(cell -> !CellParser.isMissing(cell))
                .toList();
        return 2
                        * cells.stream()
                                .filter(cell -> Double.isNaN(CellParser.parseNumber(cell)))
                                .count()
                <= cells.size();
    }

    static char unusedDecimalMark(List<List<String>> data) {
        int pointsOverCommas = data.stream()
                .flatMap(List::stream)
                .filter(cell -> !Double.isNaN(CellParser.parseNumber(cell)))
                .mapToInt(cell -> Integer.signum(cell.lastIndexOf('.') - cell.lastIndexOf(',')))
                .sum();
        return pointsOverCommas > 0 ? ',' : pointsOverCommas < 0 ? '.' : '\0';
    }

    /** Returns a cell, or an empty string beyond the row's end. */
    static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }
}
