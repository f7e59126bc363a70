package dev.brace.io.mat;

import dev.brace.io.file.Numbers;
import java.util.List;
import java.util.Map;

/** A MATLAB array. Asked for what it is not, it gives nothing. */
interface Value {
    Value NOTHING = new Value() {};

    /** The most elements that a struct array or a text may have. */
    int MAX_ELEMENTS = 1_000_000;

    /** This field of each element of a struct array. */
    default List<Value> each(String field) {
        return List.of();
    }

    /** This field of a single struct. */
    default Value get(String field) {
        return each(field).stream().findFirst().orElse(NOTHING);
    }

    /** A character array's text, or a number written out. */
    default String text() {
        return Double.isNaN(number()) ? "" : Numbers.format(number());
    }

    /** NaN unless this is one number. */
    default double number() {
        return Double.NaN;
    }

    record Chars(String text) implements Value {}

    record Scalar(double number) implements Value {}

    record Structs(Map<String, List<Value>> fields) implements Value {
        @Override
        public List<Value> each(String field) {
            return fields.getOrDefault(field, List.of());
        }
    }
}
