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
 * Rows of text, for a page or a terminal.
 *
 * @param textColumns how many columns hold words; the rest hold numbers, and align right
 */
public record Table(List<String> header, int textColumns, List<List<String>> rows) {
    public static Table of(int textColumns, String... header) {
        return new Table(List.of(header), textColumns, new ArrayList<>());
    }

    /** With columns of words, and then of numbers. */
    public static Table of(List<String> words, Stream<String> numbers) {
        return new Table(Stream.concat(words.stream(), numbers).toList(), words.size(), new ArrayList<>());
    }

    /** Each row is made only when it is read, for a table whose cells would fill the memory. */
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

    /** A number to so many decimals, or a dash where there is none. */
    public static String number(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    public void add(List<String> words, Stream<String> numbers) {
        rows.add(Stream.concat(words.stream(), numbers).toList());
    }

    public void add(List<String> words, DoubleStream numbers, int decimals) {
        add(words, numbers.mapToObj(value -> number(value, decimals)));
    }

    /** No more than so many rows. */
    public Table first(int count) {
        return new Table(header, textColumns, rows.stream().limit(count).toList());
    }

    /**
     * With commas and RFC 4180's quotes. A missing number is empty, and text that a spreadsheet would run gets an
     * apostrophe.
     */
    public String csv() {
        StringBuilder csv = new StringBuilder(csvLine(header, header.size()));
        rows.forEach(row -> csv.append(csvLine(row, textColumns)));
        return csv.toString();
    }

    private static String csvLine(List<String> cells, int texts) {
        return IntStream.range(0, cells.size())
                .mapToObj(c -> c < texts ? csvText(cells.get(c)) : cells.get(c).equals("-") ? "" : cells.get(c))
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static String csvText(String text) {
        String inert = text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
        return inert.matches("(?s).*[,;\"\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** The header and the rows, padded into columns. */
    public List<String> lines() {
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
