package dev.brace.app.report;

import java.util.Arrays;
import java.util.List;

/**
 * A matrix in colour: red above zero, blue below. A small one also shows its numbers.
 *
 * @param values by row; one that is not a number is left blank
 */
public record HeatMap(String caption, List<String> rows, List<String> columns, double[][] values, int decimals)
        implements Figure {
    private static final int WIDTH = 500;
    private static final int LETTER = 6;
    private static final int LINE = 12;
    private static final int SCALE_STEPS = 40;

    /** Counts by true class, in rows, and predicted class. */
    public static HeatMap confusion(String caption, List<String> classes, int[][] counts) {
        return new HeatMap(
                caption,
                classes,
                classes,
                Arrays.stream(counts)
                        .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                        .toArray(double[][]::new),
                0);
    }

    @Override
    public String html() {
        double[] finite = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray();
        double limit =
                Arrays.stream(finite).map(Math::abs).filter(v -> v > 0).max().orElse(1);
        int left = 12 + Math.min(WIDTH / 3, longest(rows));
        double width = (WIDTH - 16.0 - left) / columns.size();
        double height = Math.min(width, Math.max(LINE, Math.min(44, 260.0 / rows.size())));
        boolean upright = longest(columns) > width;
        int top = upright ? 12 + longest(columns) : 24;
        SvgBuilder svg = new SvgBuilder();
        for (int r = 0; r < rows.size(); r += (int) Math.ceil(LINE / height)) {
            svg.text("end", left - 6, top + (r + 0.5) * height + 4, rows.get(r));
        }
        for (int c = 0; c < columns.size(); c += (int) Math.ceil(LINE / width)) {
            double x = left + (c + 0.5) * width;
            if (upright) {
                svg.draw(
                        "<text transform=\"translate(%.1f %d) rotate(-90)\">%s</text>",
                        x + 4, top - 6, HtmlPage.escape(columns.get(c)));
            } else {
                svg.text("middle", x, top - 8, columns.get(c));
            }
        }
        for (int r = 0; r < rows.size(); r++) {
            for (int c = 0; c < columns.size(); c++) {
                cell(svg, left + c * width, top + r * height, width, height, values[r][c], limit);
            }
        }
        int below = top + (int) (height * rows.size()) + 12;
        double least = Arrays.stream(finite).anyMatch(v -> v < 0) ? -1 : 0;
        for (int i = 0; i < SCALE_STEPS; i++) {
            svg.tile(
                    WIDTH / 2.0 + 4 * (i - SCALE_STEPS / 2.0),
                    below,
                    4,
                    8,
                    least + (1 - least) * (i + 0.5) / SCALE_STEPS);
        }
        svg.text("end", WIDTH / 2.0 - 2 * SCALE_STEPS - 6, below + 8, Table.number(least * limit, decimals));
        svg.text("start", WIDTH / 2.0 + 2 * SCALE_STEPS + 6, below + 8, Table.number(limit, decimals));
        return svg.figure("heat", caption, 0, WIDTH, below + 16);
    }

    private void cell(SvgBuilder svg, double x, double y, double width, double height, double value, double limit) {
        if (!Double.isFinite(value)) {
            return;
        }
        svg.tile(x, y, width, height, value / limit);
        if (height >= LINE && width > LETTER * Table.number(-limit, decimals).length()) {
            svg.draw(
                    "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>",
                    Math.abs(value) > 0.7 * limit ? "on-dark" : "on-light",
                    x + width / 2,
                    y + height / 2 + 4,
                    Table.number(value, decimals));
        }
    }

    private static int longest(List<String> names) {
        return LETTER * names.stream().mapToInt(String::length).max().orElse(0);
    }
}
