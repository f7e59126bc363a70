package dev.brace.app.report;

import java.util.Arrays;
import java.util.List;

/**
 * Draws a matrix in colour, with red above zero and blue below. A small matrix also shows its numbers.
 *
 * @param values the matrix, by row; a value that is not finite is left blank
 */
public record HeatMap(String caption, List<String> rows, List<String> columns, double[][] values, int decimals)
        implements Figure {
    private static final int WIDTH = 500;
    private static final int CHAR_WIDTH = 6;
    private static final int LINE_HEIGHT = 12;

    /** Creates a confusion matrix, with a row for each true class and a column for each predicted class. */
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
        int left = 12 + Math.min(WIDTH / 3, maxTextWidth(rows));
        double width = (WIDTH - 16.0 - left) / columns.size();
        double height = Math.min(width, Math.max(LINE_HEIGHT, Math.min(44, 260.0 / rows.size())));
        boolean verticalLabels = maxTextWidth(columns) > width;
        int top = verticalLabels ? 12 + maxTextWidth(columns) : 24;
        SvgBuilder svg = new SvgBuilder();
        for (int r = 0; r < rows.size(); r += (int) Math.ceil(LINE_HEIGHT / height)) {
            svg.text("end", left - 6, top + (r + 0.5) * height + 4, rows.get(r));
        }
        for (int c = 0; c < columns.size(); c += (int) Math.ceil(LINE_HEIGHT / width)) {
            double x = left + (c + 0.5) * width;
            if (verticalLabels) {
                svg.draw(
                        "<text transform=\"translate(%.1f %d) rotate(-90)\">%s</text>",
                        x + 4, top - 6, HtmlPage.escape(columns.get(c)));
            } else {
                svg.text("middle", x, top - 8, columns.get(c));
            }
        }
        for (int r = 0; r < rows.size(); r++) {
            for (int c = 0; c < columns.size(); c++) {
                drawCell(svg, left + c * width, top + r * height, width, height, values[r][c], limit);
            }
        }
        int scaleTop = top + (int) (height * rows.size()) + 12;
        double scaleMin = Arrays.stream(finite).anyMatch(v -> v < 0) ? -1 : 0;
        svg.colourScale(
                WIDTH / 2.0 - 80,
                scaleTop,
                160,
                scaleMin,
                Table.formatNumber(scaleMin * limit, decimals),
                Table.formatNumber(limit, decimals));
        return svg.figure("heat", caption, 0, WIDTH, scaleTop + 16);
    }

    private void drawCell(SvgBuilder svg, double x, double y, double width, double height, double value, double limit) {
        if (!Double.isFinite(value)) {
            return;
        }
        svg.tile(x, y, width, height, value / limit);
        if (height >= LINE_HEIGHT
                && width > CHAR_WIDTH * Table.formatNumber(-limit, decimals).length()) {
            svg.draw(
                    "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>",
                    Math.abs(value) > 0.7 * limit ? "on-dark" : "on-light",
                    x + width / 2,
                    y + height / 2 + 4,
                    Table.formatNumber(value, decimals));
        }
    }

    private static int maxTextWidth(List<String> names) {
        return CHAR_WIDTH * names.stream().mapToInt(String::length).max().orElse(0);
    }
}
