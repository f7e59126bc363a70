package dev.brace.io.format.mat;

import dev.brace.io.format.file.NumberText;
import java.util.List;
import java.util.Map;

/** Represents a MATLAB array. An accessor for the wrong kind of array returns an empty result or NaN. */
interface MatValue {
    MatValue EMPTY = new MatValue() {};

    /** A struct array or a text may have at most this many elements. */
    int MAX_ELEMENTS = 1_000_000;

    /** Returns this field of each element of a struct array. */
    default List<MatValue> fieldValues(String field) {
        return List.of();
    }

    /** Returns this field of a single struct. */
    default MatValue field(String field) {
        return fieldValues(field).stream().findFirst().orElse(EMPTY);
    }

    /** Returns a character array's text, or a number as text. */
    default String text() {
        return Double.isNaN(number()) ? "" : NumberText.format(number());
    }

    /** Returns the value of a scalar, or NaN for any other array. */
    default double number() {
        return Double.NaN;
    }

    record Chars(String text) implements MatValue {}

    record Scalar(double number) implements MatValue {}

    record Structs(Map<String, List<MatValue>> fields) implements MatValue {
        @Override
        public List<MatValue> fieldValues(String field) {
            return fields.getOrDefault(field, List.of());
        }
    }
}
