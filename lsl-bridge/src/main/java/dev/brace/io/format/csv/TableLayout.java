package dev.brace.io.format.csv;

import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Describes a table's layout, inferred from its first lines: titles and comments, a header, perhaps units, then the
 * rows.
 *
 * @param linesBeforeRows how many lines there are up to the end of the header
 * @param unusedDecimalMark whichever of point and comma this file does not use for decimals; 0 when it shows neither
 */
record TableLayout(char separator, List<TableColumn> columns, int linesBeforeRows, char unusedDecimalMark) {
    private static final int LINES_EXAMINED = 500;
    private static final int CHARS_EXAMINED = 1 << 21;
    /** The last separator never occurs in a line, so it stands for a table of one column. */
    private static final String SEPARATORS = "\t;,| \n";

    static TableLayout of(InputFile file) {
        LineReader lines = new LineReader(file);
        List<String> head = new ArrayList<>();
        int chars = 0;
        for (String line = lines.next(); line != null; line = lines.next()) {
            head.add(line);
            chars += line.length();
            if (head.size() == LINES_EXAMINED || chars > CHARS_EXAMINED) {
                break;
            }
        }
        return SEPARATORS
                .chars()
                .mapToObj(separator -> trySeparator(head, (char) separator))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> file.error("found no header row with rows of numbers under it. A table needs "
                        + "a line that names its columns, such as time,Fz,Cz, and then a line for each sample."));
    }

    private static Optional<TableLayout> trySeparator(List<String> head, char separator) {
        List<List<String>> rows = head.stream()
                .map(line -> CellParser.isComment(line) ? List.<String>of() : CellParser.split(line, separator))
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
        List<String> last = lowest.cells;
        boolean units = above.size() > 1
                && (TableColumn.isUnit(last.get(0))
                        || 2 * last.stream().filter(TableColumn::isUnit).count() >= numeric.cardinality());
        List<String> names = units ? above.get(above.size() - 2).cells : last;
        List<List<String>> data = rows.subList(first, rows.size());
        List<TableColumn> columns = IntStream.range(0, names.size())
                .mapToObj(i -> TableColumn.of(i, names.get(i), units ? cell(last, i) : "", isNumeric(data, i)))
                .toList();
        return Optional.of(new TableLayout(separator, columns, lowest.index + 1, unusedDecimalMark(data)));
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
            if (cells.size() >= width
                    && cells.stream().noneMatch(cell -> Math.abs(CellParser.parseNumber(cell) % 1) > 0)
                    && 2 * cells.stream().filter(c -> !c.isEmpty()).count() >= width) {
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
            found.set(
                    i,
                    !Double.isNaN(CellParser.parseNumber(row.get(i)))
                            || !Double.isNaN(CellParser.parseTimeOfDayS(row.get(i))));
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
