package dev.brace.dsp.signal;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what a channel measures, and converts its stated unit to the unit that Brace computes in. */
public enum PhysicalQuantity {
    VOLTAGE("µV"),
    FORCE("N"),
    MOMENT("Nm"),
    ACCELERATION("m/s^2"),
    ANGULAR_RATE("deg/s");

    /** This ends a message about a unit that is not known. */
    public static final String UNIT_ADVICE = "Use uV, mV or V; N, kN or lb; Nm, Nmm, in-lb or ft-lb; m/s^2, g or mg; "
            + "deg/s or rad/s; or a multiple such as '0.1 uV'.";

    private static final double GRAVITY = 9.80665;
    private static final double POUND_N = 4.4482216;
    private static final Pattern OTHER_UNIT = Pattern.compile(
            "[cm]?m(/s)?|in|deg(rees?)?|°|rad|(deg|°)c|[hk]?pa|[un]t" + "|gauss|%|m?s|hz|bpm|k?ohms?|(n|nm|nmm|w)/kg");
    private static final Pattern LEADING_NUMBER = Pattern.compile("\\d{1,9}(\\.\\d{1,30})?");

    private final String unit;

    PhysicalQuantity(String unit) {
        this.unit = unit;
    }

    /** Holds a parsed unit. Multiplying a value by {@code factor} gives it in the quantity's standard unit. */
    public record Conversion(PhysicalQuantity quantity, double factor) {}

    public String unit() {
        return unit;
    }

    /**
     * Parses a unit. The result is empty for a unit that is absent or unknown, such as raw counts. Counts of a known
     * resolution are written like {@code 0.1 µV}.
     */
    public static Optional<Conversion> parse(String unit) {
        Matcher step = LEADING_NUMBER.matcher(unit);
        if (!step.lookingAt()) {
            return parseUnitName(unit);
        }
        double resolution = Double.parseDouble(step.group());
        return parseUnitName(unit.substring(step.end()))
                .filter(whole -> resolution > 0)
                .map(whole -> new Conversion(whole.quantity, resolution * whole.factor));
    }

    /** Returns whether a unit is that of a quantity which no sensor measures, such as a length or a temperature. */
    public static boolean isOtherUnit(String unit) {
        return OTHER_UNIT.matcher(plain(unit)).matches();
    }

    /** Returns whether a unit is stated, but means nothing to Brace. */
    public static boolean isUnknownUnit(String unit) {
        return parse(unit).isEmpty()
                && !isOtherUnit(unit)
                && !plain(unit).matches("|unknown|none|n/a|counts?|samples|code");
    }

    private static String plain(String unit) {
        return Labels.normalise(unit)
                .replace('\u00b5', 'u')
                .replace('\u03bc', 'u')
                .replaceAll("[\\^*·.()_-]", "");
    }

    private static Optional<Conversion> parseUnitName(String unit) {
        return Optional.ofNullable(
                switch (plain(unit)) {
                    case "uv", "microvolt", "microvolts" -> new Conversion(VOLTAGE, 1);
                    case "nv", "nanovolt", "nanovolts" -> new Conversion(VOLTAGE, 1e-3);
                    case "mv", "millivolt", "millivolts" -> new Conversion(VOLTAGE, 1e3);
                    case "v", "volt", "volts" -> new Conversion(VOLTAGE, 1e6);
                    case "n", "newton", "newtons" -> new Conversion(FORCE, 1);
                    case "kn" -> new Conversion(FORCE, 1e3);
                    case "lb", "lbs", "lbf", "pound", "pounds" -> new Conversion(FORCE, POUND_N);
                    case "nm" -> new Conversion(MOMENT, 1);
                    case "nmm", "mmn" -> new Conversion(MOMENT, 1e-3);
                    case "inlb", "inlbs", "inlbf", "lbin", "lbfin", "inchpounds" ->
                        new Conversion(MOMENT, 0.0254 * POUND_N);
                    case "ftlb", "ftlbs", "ftlbf", "lbft", "lbfft", "footpounds" ->
                        new Conversion(MOMENT, 0.3048 * POUND_N);
                    case "m/s2", "m/s²", "m/s/s" -> new Conversion(ACCELERATION, 1);
                    case "g" -> new Conversion(ACCELERATION, GRAVITY);
                    case "mg", "millig", "milligs" -> new Conversion(ACCELERATION, GRAVITY / 1e3);
                    case "deg/s", "°/s", "dps", "degrees/s", "deg/sec" -> new Conversion(ANGULAR_RATE, 1);
                    case "rad/s" -> new Conversion(ANGULAR_RATE, 180 / Math.PI);
                    default -> null;
                });
    }

    /**
     * Returns the factor that converts a channel's values to the standard unit, or 1 when its unit is not understood.
     */
    public static double factor(Channel channel) {
        return parse(channel.unit()).map(Conversion::factor).orElse(1.0);
    }
}
