package dev.brace.app.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Defines the columns of a result once, for its table, its CSV file and its JSON. Each column has an id for programs
 * and a heading for people. Text columns come first.
 */
public final class ResultColumns<T> {

    private record Text<T>(String id, String heading, Function<T, String> of) {}

    private record Numeric<T>(String id, String heading, int decimals, ToDoubleFunction<T> of) {}

    private final List<Text<T>> texts = new ArrayList<>();
    private final List<Numeric<T>> numbers = new ArrayList<>();

    public ResultColumns<T> text(String id, String heading, Function<T, String> of) {
        texts.add(new Text<>(id, heading, of));
        return this;
    }

    public ResultColumns<T> number(String id, String heading, int decimals, ToDoubleFunction<T> of) {
        numbers.add(new Numeric<>(id, heading, decimals, of));
        return this;
    }

    /** Adds the number columns of a part of each row. */
    public <P> ResultColumns<T> numbersOf(ResultColumns<P> other, Function<T, P> part) {
        other.numbers.forEach(column ->
                number(column.id, column.heading, column.decimals, row -> column.of.applyAsDouble(part.apply(row))));
        return this;
    }

    public Table table(Collection<T> rows) {
        return table(rows, 0);
    }

    public Table table(Collection<T> rows, int moreDecimals) {
        Table table =
                Table.of(texts.stream().map(Text::id).toList(), numbers.stream().map(Numeric::id));
        rows.forEach(row -> table.add(
                texts.stream().map(column -> column.of.apply(row)).toList(),
                numbers.stream()
                        .map(column ->
                                Table.formatNumber(column.of.applyAsDouble(row), column.decimals + moreDecimals))));
        return table.withHeadings(
                texts.stream().map(Text::heading).toList(), numbers.stream().map(Numeric::heading));
    }

    /** Puts a row's values into a JSON object, unrounded, and returns that object. An undefined number is null. */
    public ObjectNode put(T row, ObjectNode node) {
        texts.forEach(column -> node.put(column.id, column.of.apply(row)));
        for (Numeric<T> column : numbers) {
            double value = column.of.applyAsDouble(row);
            if (column.decimals == 0 && Double.isFinite(value) && value == Math.rint(value)) {
                node.put(column.id, (long) value);
            } else {
                node.put(column.id, StudyResults.finiteOrNull(value));
            }
        }
        return node;
    }
}
