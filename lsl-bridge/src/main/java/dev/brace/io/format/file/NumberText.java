package dev.brace.io.format.file;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Parses and formats numbers as files write them, independently of the computer's locale. */
public final class NumberText {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final int EXACT_DIGITS = 15;

    private NumberText() {}

    /**
     * Parses a number with a point or a comma as the decimal mark. Returns NaN for anything that is not a finite
     * number.
     */
    public static double parse(String text) {
        // Nearly all numbers are plain decimals. They take this path, which is several times faster and just as exact.
        boolean negative = text.startsWith("-");
        long mantissa = 0;
        long scale = 0;
        int digits = 0;
        for (int i = negative ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && ++digits <= EXACT_DIGITS) {
                mantissa = mantissa * 10 + (c - '0');
                scale *= 10;
            } else if ((c == '.' || c == ',') && scale == 0) {
                scale = 1;
            } else {
                return parseAny(text);
            }
        }
        return digits == 0 ? Double.NaN : (negative ? -mantissa : mantissa) / (double) Math.max(scale, 1);
    }

    private static double parseAny(String text) {
        String plain = FileText.trim(text).replace(',', '.').replace('\u2212', '-');
        double value = DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /**
     * Formats a number without trailing zeros (3 and not 3.0), and without an exponent unless it would be extremely
     * long.
     */
    public static String format(double value) {
        return value == 0 || (Math.abs(value) > 1e-20 && Math.abs(value) < 1e20)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
