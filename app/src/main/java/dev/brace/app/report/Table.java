package dev.brace.app.report;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds rows of text for a page or a terminal.
 *
 * @param textColumns the number of leading columns that hold words; the rest hold numbers, and are aligned right
 * @param csvHeader the columns' names for programs, where {@code header} has their headings for people
 */
public record Table(List<String> header, int textColumns, List<List<String>> rows, List<String> csvHeader) {

    public Table(List<String> header, int textColumns, List<List<String>> rows) {
        this(header, textColumns, rows, header);
    }

    public static Table of(int textColumns, String... header) {
        return new Table(List.of(header), textColumns, new ArrayList<>());
    }

    /** Creates an empty table with the given text columns, followed by the given number columns. */
    public static Table of(List<String> words, Stream<String> numbers) {
        return new Table(Stream.concat(words.stream(), numbers).toList(), words.size(), new ArrayList<>());
    }

    /** Creates a table that makes each row only when it is read, for data that would not fit in memory as text. */
    public static Table lazy(List<String> header, int textColumns, int size, IntFunction<List<String>> row) {
        return new Table(header, textColumns, new AbstractList<>() {
            @Override
            public List<String> get(int index) {
                return row.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        });
    }

    /** Formats a number to the given decimals, or returns a dash if it is not finite. */
    public static String formatNumber(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    public void add(List<String> words, Stream<String> numbers) {
        rows.add(Stream.concat(words.stream(), numbers).toList());
    }

    public void add(List<String> words, DoubleStream numbers, int decimals) {
        add(words, numbers.mapToObj(value -> formatNumber(value, decimals)));
    }

    /** Returns the same rows under headings for people. The CSV keeps the present names. */
    public Table withHeadings(List<String> words, Stream<String> numbers) {
        return new Table(Stream.concat(words.stream(), numbers).toList(), textColumns, rows, csvHeader);
    }

    /** Returns a table with at most the first {@code count} rows. */
    public Table firstRows(int count) {
        return new Table(header, textColumns, rows.stream().limit(count).toList(), csvHeader);
    }

    /**
     * Returns the table as CSV, with RFC 4180 quoting. A missing number is left empty. Text that a spreadsheet would
     * run as a formula gets a leading apostrophe.
     */
    public String toCsv() {
        StringBuilder csv = new StringBuilder(csvLine(csvHeader, csvHeader.size()));
        rows.forEach(row -> csv.append(csvLine(row, textColumns)));
        return csv.toString();
    }

    private static String csvLine(List<String> cells, int texts) {
        return IntStream.range(0, cells.size())
                .mapToObj(c -> c < texts ? csvText(cells.get(c)) : cells.get(c).equals("-") ? "" : cells.get(c))
                .collect(Collectors.joining(",", "", "\n"));
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
    static String notAFormula(String text) {
        return text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    }

    private static String csvText(String text) {
        String safeText = notAFormula(text);
        return safeText.matches("(?s).*[,;\"\r\n].*") ? '"' + safeText.replace("\"", "\"\"") + '"' : safeText;
    }

    /** Returns the header and the rows as lines, padded into columns. */
    public List<String> toTextLines() {
        List<List<String>> all = Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = IntStream.range(0, header.size())
                .map(c ->
                        all.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow())
                .toArray();
        return all.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(c -> String.format(
                                Locale.ROOT, (c < textColumns ? "%-" : "%") + widths[c] + "s", row.get(c)))
                        .collect(Collectors.joining("  ")))
                .toList();
    }
}
