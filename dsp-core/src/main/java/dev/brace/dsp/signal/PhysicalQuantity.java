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

    private static final double GRAVITY = 9.80665;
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

    private static Optional<Conversion> parseUnitName(String unit) {
        String name = Labels.normalise(unit)
                .replace('\u00b5', 'u')
                .replace('\u03bc', 'u')
                .replaceAll("[\\^*·.-]", "");
        return Optional.ofNullable(
                switch (name) {
                    case "uv", "microvolt", "microvolts" -> new Conversion(VOLTAGE, 1);
                    case "nv", "nanovolt", "nanovolts" -> new Conversion(VOLTAGE, 1e-3);
                    case "mv", "millivolt", "millivolts" -> new Conversion(VOLTAGE, 1e3);
                    case "v", "volt", "volts" -> new Conversion(VOLTAGE, 1e6);
                    case "n", "newton", "newtons" -> new Conversion(FORCE, 1);
                    case "kn" -> new Conversion(FORCE, 1e3);
                    case "lb", "lbf" -> new Conversion(FORCE, 4.4482216);
                    case "nm" -> new Conversion(MOMENT, 1);
                    case "nmm" -> new Conversion(MOMENT, 1e-3);
                    case "m/s2", "m/s²", "m/s/s" -> new Conversion(ACCELERATION, 1);
                    case "g" -> new Conversion(ACCELERATION, GRAVITY);
                    case "mg", "millig", "milligs" -> new Conversion(ACCELERATION, GRAVITY / 1e3);
                    case "deg/s", "°/s", "dps", "degrees/s" -> new Conversion(ANGULAR_RATE, 1);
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
