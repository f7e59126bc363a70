package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.NumberText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Describes one column of a table, as parsed from its heading.
 *
 * @param numeric whether its first rows hold numbers or are empty
 */
record TableColumn(int index, String label, String unit, boolean numeric) {
    private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*[\\[(]([^\\[\\]()]*(?:/\\([^()]*\\))?)[\\])]");
    private static final Pattern SUFFIXED =
            Pattern.compile("(?i)(.+?)[_ /]+(?:in )?(m?s|[uµμn]s|m?sec|seconds|[uµμm]V)");
    private static final Pattern TIME = Pattern.compile(
            "t|(lsl|elapsed|unix|sample|date)?time(s|stamps?)?|sampletimefine|elapsed|sec(onds)?|ms|millis|zeit|temps|tempo|tiempo");
    /** Motion Analysis heads its times with the word that introduces the names of the channels. */
    private static final Pattern TIME_WORD = Pattern.compile("time|zeit|temps|tempo|tiempo|tijd|^name$");

    private static final Pattern TIME_STEP = Pattern.compile("(\\d+) (\\D+)");
    /** Matches what rows of units hold besides the units that {@link PhysicalQuantity} knows. */
    private static final Pattern FURTHER_UNIT =
            Pattern.compile("(?i)-|mm/s\\^?[2²]|no_units|local_flux|ticks|.*hh:mm.*");

    private static final Pattern EVENT = Pattern.compile(
            "(event|marker|trigger|annotation|label|stim|stimulus)s?(name|code|id|type|label|channel|value|in)?\\d*|trialtype|trig\\d*|ttl\\d*|elements|ereignis(se)?|[eé]v[eéè]nements?|eventos?");

    /** The unit comes from the heading, as in {@code Fz [N]}, or from a row of units under it. */
    static TableColumn of(int index, String heading, String unitBelow, boolean numeric) {
        for (Pattern pattern : List.of(BRACKETED, SUFFIXED)) {
            Matcher parts = pattern.matcher(heading);
            if (parts.matches() && !parts.group(1).isEmpty()) {
                return new TableColumn(index, parts.group(1), FileText.trim(parts.group(2)), numeric);
            }
        }
        return new TableColumn(index, heading, withoutBrackets(unitBelow).replaceFirst("^-$", ""), numeric);
    }

    static boolean isUnit(String cell) {
        String unit = withoutBrackets(cell);
        return PhysicalQuantity.parse(unit).isPresent()
                || PhysicalQuantity.isOtherUnit(unit)
                || secondsPerUnit(unit) > 0
                || FURTHER_UNIT.matcher(unit).matches();
    }

    boolean isTime() {
        return TIME.matcher(key()).matches() && PhysicalQuantity.parse(unit).isEmpty();
    }

    /** Returns whether the column is a clock if its values rise. */
    boolean mayBeTime() {
        return !isEvent()
                && PhysicalQuantity.parse(unit).isEmpty()
                && (!numeric
                        || secondsPerUnit(unit) > 0
                        || TIME_WORD.matcher(key()).find());
    }

    TableColumn inGroup(String group) {
        return new TableColumn(index, (group + " " + label).strip(), unit, numeric);
    }

    /** Returns whether the column is for a part of the date, which a device without a calendar leaves empty. */
    boolean isCalendar() {
        return key().matches("year|month|day|hour|minute|second|utc.+");
    }

    boolean isEvent() {
        return EVENT.matcher(key()).matches();
    }

    /** Returns this time column's unit in seconds, or NaN when it states no known unit. */
    double unitS() {
        return secondsPerUnit(unit.isEmpty() ? label : unit);
    }

    /** A unit may be a multiple, such as {@code 100 µs}. */
    static double secondsPerUnit(String unit) {
        Matcher step = TIME_STEP.matcher(unit);
        if (step.matches()) {
            return NumberText.parse(step.group(1)) * secondsPerUnit(step.group(2));
        }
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
        return unit.replaceFirst("^[\\[(](.*)[\\])]$", "$1");
    }
}
