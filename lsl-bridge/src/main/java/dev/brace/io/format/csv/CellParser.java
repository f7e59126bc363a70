package dev.brace.io.format.csv;

import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.NumberText;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line into cells, and parses their contents. */
final class CellParser {
    private static final Pattern MISSING = Pattern.compile("(?i)|[+-]?(nan|inf(inity)?)|#?n/?a|null|none|-+");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#N/A|#[A-Z/0]+[!?]|#+[,;\\t]");
    private static final Pattern QUOTED_COMMENT = Pattern.compile("\"(#(?![A-Z/0]+[!?]?\")|%|//)[^\"]*+[\",;|\\s]*+");
    private static final Pattern GROUPED_THOUSANDS =
            Pattern.compile("[+\\u2212-]?\\d{1,3}([,.'\\u2019\\h])\\d{3}(\\1\\d{3})*+([.,]\\d+)?");
    private static final Pattern TIME_OF_DAY = Pattern.compile(
            "(?:(\\d{4}-\\d\\d-\\d\\d)[T ]|\\d{1,4}[./ -](?:\\d\\d?|\\p{L}{3,9})[./ -]\\d{1,4}[ _])?(?:(\\d\\d?):)?(\\d\\d?):(\\d\\d(?:[.,]\\d+)?)(?:Z|[+-]\\d\\d:?\\d\\d)?");

    private CellParser() {}

    /** Returns the cells, trimmed and unquoted. A space as the separator stands for any run of spaces. */
    static List<String> split(String text, char separator) {
        String line = separator == ' ' ? FileText.trim(text) : text;
        List<String> cells = new ArrayList<>();
        for (int from = 0; from <= line.length(); ) {
            while (from < line.length() && line.charAt(from) == ' ') {
                from++;
            }
            int quoteEnd = line.startsWith("\"", from) ? closingQuote(line, from) : -1;
            int end = line.indexOf(separator, Math.max(from, quoteEnd));
            end = end < 0 ? line.length() : end;
            String cell = quoteEnd < 0
                    ? line.substring(from, end)
                    : line.substring(from + 1, quoteEnd).replace("\"\"", "\"") + line.substring(quoteEnd + 1, end);
            cells.add(FileText.trim(cell));
            from = end + 1;
        }
        return cells;
    }

    private static int closingQuote(String line, int opening) {
        int at = line.indexOf('"', opening + 1);
        while (at >= 0 && line.startsWith("\"", at + 1)) {
            at = line.indexOf('"', at + 2);
        }
        return at;
    }

    static boolean isMissing(String cell) {
        return cell.isEmpty() || MISSING.matcher(cell).matches();
    }

    /**
     * Parses a number with either decimal mark, with or without thousands separators. Returns NaN for anything else.
     */
    static double parseNumber(String cell) {
        double value = NumberText.parse(cell);
        if (!Double.isNaN(value)) {
            return value;
        }
        Matcher grouped = GROUPED_THOUSANDS.matcher(cell);
        return grouped.matches() ? NumberText.parse(cell.replace(grouped.group(1), "")) : Double.NaN;
    }

    /**
     * Returns the seconds in a time of day such as {@code 14:03:07.25}, with or without a date. Only an ISO date is
     * counted, because in others the day and the month may be swapped. Returns NaN for anything else.
     */
    static double parseTimeOfDayS(String cell) {
        Matcher clock = TIME_OF_DAY.matcher(cell);
        if (!clock.matches()) {
            return Double.NaN;
        }
        try {
            long days =
                    clock.group(1) == null ? 0 : LocalDate.parse(clock.group(1)).toEpochDay();
            long hours = days * 24 + (clock.group(2) == null ? 0 : Long.parseLong(clock.group(2)));
            return (hours * 60 + Long.parseLong(clock.group(3))) * 60 + NumberText.parse(clock.group(4));
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    static double parseNumberOrTime(String cell) {
        double number = parseNumber(cell);
        return Double.isNaN(number) ? parseTimeOfDayS(cell) : number;
    }

    static boolean isComment(String line) {
        String text = FileText.trim(line);
        // A spreadsheet quotes a comment line like any other cell, but "# of steps","Fz" is a header.
        if (text.startsWith("\"") && QUOTED_COMMENT.matcher(text).matches()) {
            return true;
        }
        return (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
                || text.startsWith("%")
                || text.startsWith("//");
    }
}
