package dev.brace.io.format.mat;

import dev.brace.io.format.file.NumberText;

import java.util.List;
import java.util.Map;

/** A MATLAB array. Asked for what it is not, it gives nothing. */
interface MatValue {
    MatValue NOTHING = new MatValue() {};

    /** The most elements that a struct array or a text may have. */
    int MAX_ELEMENTS = 1_000_000;

    /** This field of each element of a struct array. */
    default List<MatValue> each(String field) {
        return List.of();
    }

    /** This field of a single struct. */
    default MatValue get(String field) {
        return each(field).stream().findFirst().orElse(NOTHING);
    }

    /** A character array's text, or a number written out. */
    default String text() {
        return Double.isNaN(number()) ? "" : NumberText.format(number());
    }

    /** NaN unless this is one number. */
    default double number() {
        return Double.NaN;
    }

    record Chars(String text) implements MatValue {}

    record Scalar(double number) implements MatValue {}

    record Structs(Map<String, List<MatValue>> fields) implements MatValue {
        @Override
        public List<MatValue> each(String field) {
            return fields.getOrDefault(field, List.of());
        }
    }
}
