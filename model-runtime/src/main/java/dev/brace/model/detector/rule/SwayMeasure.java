package dev.brace.model.detector.rule;

import java.util.List;
import java.util.Locale;

/** The four measures of front-to-back sway. Each is a median absolute value over 250 ms. */
public enum SwayMeasure {
    TIME_TO_BOUNDARY("time to boundary", "s"),
    VELOCITY("COP velocity", "cm/s"),
    SHEAR("shear force", "N"),
    HEAD("head acceleration", "m/s²");

    /** A force plate gives these measures alone. A {@link SwayPredictor} takes them in this order. */
    public static final List<SwayMeasure> FROM_PLATE = List.of(TIME_TO_BOUNDARY, VELOCITY, SHEAR);

    private final String label;
    private final String unit;

    SwayMeasure(String label, String unit) {
        this.label = label;
        this.unit = unit;
    }

    /** Returns the name that JSON and CSV use. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String label() {
        return label;
    }

    public String unit() {
        return unit;
    }
}
