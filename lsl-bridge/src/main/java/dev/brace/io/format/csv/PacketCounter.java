package dev.brace.io.format.csv;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows a column that numbers the samples through one pass, to find how many were lost. It may wrap around. */
final class PacketCounter {
    private static final Pattern NAME =
            Pattern.compile("(packet|sample|frame)s?(counter|count|index|number|num|no|nr|id|#)?|counter|index");
    private static final double MIN_REGULAR_SHARE = 0.6;
    private static final double[] REGISTER_SIZES = {0x1p8, 0x1p16, 0x1p24, 0x1p32};

    /**
     * Describes the columns that count.
     *
     * @param subframe the column that counts the samples within a frame, or null
     * @param step how much the count rises from one sample to the next
     */
    record Columns(TableColumn frame, @Nullable TableColumn subframe, double subframes, double step) {
        double count(List<String> row) {
            double within = subframe == null ? 0 : number(row, subframe);
            return number(row, frame) * subframes + (Double.isNaN(within) ? 0 : within);
        }

        /** Frames count from 1 at the start of the capture. Other counters start anywhere. */
        double samplesBefore(List<String> row) {
            return subframe == null ? 0 : count(row) - subframes;
        }
    }

    private final Columns columns;
    private double last = Double.NaN;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    PacketCounter(Columns columns) {
        this.columns = columns;
    }

    /** Finds a column that is named as a counter, and that does count in the first rows. */
    static Optional<Columns> find(List<TableColumn> columns, List<List<String>> head) {
        TableColumn subframe = columns.stream()
                .filter(c -> c.key().equals("subframe"))
                .findFirst()
                .orElse(null);
        double subframes = 1
                + head.stream()
                        .mapToDouble(row -> subframe == null ? 0 : number(row, subframe))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        return columns.stream()
                .filter(column -> NAME.matcher(column.key()).matches())
                .flatMap(column -> withUsualStep(new Columns(column, subframe, subframes, 1), head).stream())
                .findFirst();
    }

    private static Optional<Columns> withUsualStep(Columns counter, List<List<String>> head) {
        double[] steps = IntStream.range(1, head.size())
                .mapToDouble(i -> counter.count(head.get(i)) - counter.count(head.get(i - 1)))
                .sorted()
                .toArray();
        double usual = steps.length == 0 ? 0 : steps[steps.length / 2];
        return usual >= 1
                        && Arrays.stream(steps).filter(step -> step == usual).count()
                                >= MIN_REGULAR_SHARE * steps.length
                ? Optional.of(new Columns(counter.frame, counter.subframe, counter.subframes, usual))
                : Optional.empty();
    }

    /** Returns how many samples were lost before this row. A counter that repeats or restarts shows no loss. */
    long lostBefore(List<String> row) {
        double count = columns.count(row);
        double rise = count - last;
        last = count;
        if (Double.isNaN(count)) {
            return 0;
        }
        min = Math.min(min, count);
        max = Math.max(max, count);
        if (rise < 0) {
            double cycle = cycle();
            // A small step back is a packet out of order, and not most of a cycle lost.
            rise = rise + cycle > cycle / 2 ? 0 : rise + cycle;
        }
        return Math.max(0, Math.min(Integer.MAX_VALUE, Math.round(rise / columns.step)) - 1);
    }

    /** The last counts before a wrap may be among the lost, so a count near a register's size means that size. */
    private double cycle() {
        return Arrays.stream(REGISTER_SIZES)
                .filter(size -> max < size && max > 0.9 * size)
                .findFirst()
                .orElse(max - min + columns.step);
    }

    private static double number(List<String> row, TableColumn column) {
        return CellParser.parseNumber(TableLayout.cell(row, column.index()));
    }
}
