package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.io.format.file.FileText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Describes one column of a table, as parsed from its heading.
 *
 * @param numeric whether its first rows hold numbers or are empty
 */
record TableColumn(int index, String label, String unit, boolean numeric) {
    private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*[\\[(]([^\\[\\]()]*)[\\])]");
    private static final Pattern SUFFIXED =
            Pattern.compile("(?i)(.+?)[_ /]+(?:in )?(m?s|[uµμn]s|m?sec|seconds|[uµμm]V)");
    private static final Pattern TIME = Pattern.compile(
            "t|(lsl|elapsed|unix|sample|date)?time(s|stamps?)?|elapsed|sec(onds)?|ms|millis|zeit|temps|tempo|tiempo");
    private static final Pattern EVENT = Pattern.compile(
            "(event|marker|trigger|annotation|label|stim|stimulus)s?(name|code|id|type|label)?\\d*|trialtype");

    /** The unit comes from the heading, as in {@code Fz [N]}, or from a row of units under it. */
    static TableColumn of(int index, String heading, String unitBelow, boolean numeric) {
        for (Pattern pattern : List.of(BRACKETED, SUFFIXED)) {
            Matcher parts = pattern.matcher(heading);
            if (parts.matches() && !parts.group(1).isEmpty()) {
                return new TableColumn(index, parts.group(1), FileText.trim(parts.group(2)), numeric);
            }
        }
        return new TableColumn(index, heading, withoutBrackets(unitBelow), numeric);
    }

    static boolean isUnit(String cell) {
        return PhysicalQuantity.parse(withoutBrackets(cell)).isPresent() || secondsPerUnit(withoutBrackets(cell)) > 0;
    }

    boolean isTime() {
        return TIME.matcher(key()).matches() && PhysicalQuantity.parse(unit).isEmpty();
    }

    boolean isEvent() {
        return EVENT.matcher(key()).matches();
    }

    /** Returns this time column's unit in seconds, or NaN when it states no known unit. */
    double unitS() {
        return secondsPerUnit(unit.isEmpty() ? label : unit);
    }

    private static double secondsPerUnit(String unit) {
        return switch (Labels.normalise(unit)) {
            case "min", "minutes" -> 60;
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "ms", "msec", "millis", "milliseconds" -> 1e-3;
            case "us", "µs", "μs", "microseconds" -> 1e-6;
            case "ns", "nanoseconds" -> 1e-9;
            default -> Double.NaN;
        };
    }

    String key() {
        return Labels.normalise(label).replaceAll("[_.-]", "");
    }

    private static String withoutBrackets(String unit) {
        return unit.replaceAll("^[\\[(]|[\\])]$", "");
    }
}
