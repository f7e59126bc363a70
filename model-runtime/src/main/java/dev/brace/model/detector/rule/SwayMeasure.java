package dev.brace.model.detector.rule;

import java.util.List;
import java.util.Locale;

/** The four predictors, all front to back. Each is a median absolute value over 250 ms. */
public enum SwayMeasure {
    TIME_TO_BOUNDARY("time to boundary", "s"),
    VELOCITY("COP velocity", "cm/s"),
    SHEAR("shear force", "N"),
    HEAD("head acceleration", "m/s²");

    /** Those that a force plate gives alone, in the order in which a {@link SwayPredictor} takes them. */
    public static final List<SwayMeasure> OF_THE_PLATE = List.of(TIME_TO_BOUNDARY, VELOCITY, SHEAR);

    private final String words;
    private final String unit;

    SwayMeasure(String words, String unit) {
        this.words = words;
        this.unit = unit;
    }

    /** The name in JSON and CSV. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String words() {
        return words;
    }

    public String unit() {
        return unit;
    }
}
