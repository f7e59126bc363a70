package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Marker;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Holds the lines above a table's rows, and finds what they state about the recording. */
final class Preamble {
    private static final String NUMBER = "(\\d++(?:[.,]\\d++)?+(?:e[+-]?+\\d++)?+)";
    private static final Pattern RATE =
            Pattern.compile("(?:(?:sampl(?:e|ing)|update|output|precise|data)[\\s_]?(?:rate|freq(?:uency)?)"
                    + "|abtast(?:rate|frequenz)|chantillonnage|muestreo|campionamento|^\\W*+(?:rate|frequency|frequenz|fs))"
                    + "(?:\\s*+[\\[(]hz[\\])])?+[\\s:=]++" + NUMBER + "\\s*+(khz)?");
    private static final Pattern BIT_DEPTH = Pattern.compile("bitdepth[\\s:]++(\\d\\d?)\\b");
    private static final Pattern RATE_OR_PERIOD = Pattern.compile("(?i)" + NUMBER + " ?(hz|s)");
    private static final Pattern PROPERTY =
            Pattern.compile("(?i).*:|rate|range|channel_(gain|frequencies|sample_counts)|fp_[a-z]+");

    private final TableSection section;
    private final List<List<String>> rows;
    private final String text;

    Preamble(InputFile file, TableSection section, TableLayout layout) {
        this.section = section;
        rows = section.head(file, layout.linesBeforeRows() - section.linesBefore(), Integer.MAX_VALUE).stream()
                .map(line -> CellParser.split(line, layout.separator()))
                .toList();
        text = rows.stream()
                .map(row -> String.join("\t", row))
                .collect(Collectors.joining("\n", section.title() + "\n", ""))
                .toLowerCase(Locale.ROOT);
    }

    /** Returns whether a row gives a property of each column, such as its rate, and so is neither header nor data. */
    static boolean isPropertyRow(List<String> row) {
        List<String> filled = row.stream().filter(cell -> !cell.isEmpty()).toList();
        return !filled.isEmpty()
                && (filled.stream().allMatch(RATE_OR_PERIOD.asMatchPredicate())
                        || (PROPERTY.matcher(row.get(0)).matches()
                                && filled.stream()
                                        .skip(1)
                                        .noneMatch(cell -> Double.isNaN(CellParser.parseNumber(cell)))));
    }

    /** Returns the section's title and the lines in lower case, with tabs between the cells. */
    String text() {
        return text;
    }

    /** Returns the rate that is stated for the whole table, or NaN. */
    double rateHz() {
        return Double.isNaN(section.rateHz())
                ? text.lines()
                        .flatMap(line -> RATE.matcher(line).results())
                        .mapToDouble(rate -> NumberText.parse(rate.group(1)) * (rate.group(2) == null ? 1 : 1e3))
                        .filter(rateHz -> rateHz > 0)
                        .findFirst()
                        .orElse(Double.NaN)
                : section.rateHz();
    }

    /** Returns the rate in a row of rates under the header, or NaN. */
    double rateHz(TableColumn column) {
        List<String> below = rows.stream()
                .filter(Preamble::isPropertyRow)
                .map(row -> TableLayout.cell(row, column.index()).toLowerCase(Locale.ROOT))
                .filter(cell -> cell.endsWith("hz"))
                .toList();
        return below.isEmpty() ? Double.NaN : NumberText.parse(below.get(0).replace("hz", ""));
    }

    /** Returns the size of one count of a converter whose bit depth and range in ±mV are stated, as a unit. */
    Optional<String> countUnit(TableColumn column) {
        Matcher bits = BIT_DEPTH.matcher(text);
        return rows.stream()
                .filter(row -> row.get(0).equalsIgnoreCase("range"))
                .map(row -> NumberText.parse(TableLayout.cell(row, column.index())))
                .filter(rangeMv -> rangeMv > 0 && bits.find(0))
                .map(rangeMv -> NumberText.format(Math.scalb(2 * rangeMv, -Integer.parseInt(bits.group(1)))) + " mV")
                .findFirst();
    }

    /** Returns the events of lines that give the word EVENT, a name, a frame and a time, as Qualisys writes them. */
    List<Marker> events() {
        return rows.stream()
                .filter(row -> row.size() > 3 && row.get(0).equalsIgnoreCase("event"))
                .map(row -> new Marker(NumberText.parse(row.get(3)), row.get(1)))
                .filter(event -> !Double.isNaN(event.timeS()))
                .toList();
    }
}
