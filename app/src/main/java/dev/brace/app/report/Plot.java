package dev.brace.app.report;

import dev.brace.model.study.state.ClassificationMetrics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws one SVG plot with its caption. Each style is the name of a class in {@code report.css}. */
public final class Plot implements Figure {
    private static final int WIDTH = 500;
    private static final int LEFT = 62;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 30;
    private static final int MARGIN_BELOW = 44;
    private static final int DEFAULT_HEIGHT = 220;
    private static final int CHAR_WIDTH = 6;
    private static final int LEGEND_ROW_HEIGHT = 16;

    /** Describes an axis. An axis with names has one band for each name, and shows no numbers. */
    public record Axis(String label, double from, double to, List<String> names) {
        public Axis(String label, double from, double to) {
            this(label, from, to > from ? to : from + 1, List.of());
        }

        /** Returns an axis that covers all the finite values, with a share of their range as a margin at each end. */
        public static Axis around(String label, DoubleStream values, double marginShare) {
            DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
            if (range.getCount() == 0) {
                return new Axis(label, 0, 1);
            }
            // Values that differ by rounding alone would leave no room for ticks.
            double margin = Math.max(marginShare * (range.getMax() - range.getMin()), 1e-3 * Math.abs(range.getMax()));
            return new Axis(label, range.getMin() - margin, range.getMax() + margin);
        }

        public static Axis around(String label, DoubleStream values) {
            return around(label, values, 0.05);
        }

        public static Axis bands(List<String> names) {
            return new Axis("", names.size(), 0, names);
        }

        double fractionOf(double value) {
            return Math.max(0, Math.min(1, (value - from) / (to - from)));
        }

        /** Returns about five tick positions, at round numbers. */
        double[] ticks() {
            double rough = (to - from) / 6;
            double decade = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(m -> m * decade)
                    .filter(s -> s >= rough)
                    .findFirst()
                    .orElseThrow();
            return IntStream.rangeClosed((int) Math.ceil(from / step - 1e-9), (int) Math.floor(to / step + 1e-9))
                    .mapToDouble(i -> i * step)
                    .toArray();
        }
    }

    private record LegendEntry(String style, String name, int x, int row) {}

    private final String caption;
    private final Axis x;
    private final Axis y;
    private final int bottom;
    private final int left;
    private final SvgBuilder svg = new SvgBuilder();
    private final List<LegendEntry> legend = new ArrayList<>();
    private int legendX;
    private int legendRow;

    /** Returns the style of the n-th line. There are eight styles, which differ in dash as well as colour. */
    public static String seriesStyle(int n) {
        return "series" + n % 8;
    }

    /** Returns an empty plot for ROC curves, with the diagonal of chance performance. */
    public static Plot roc(String caption) {
        return new Plot(caption, new Axis("false-positive rate", 0, 1), new Axis("true-positive rate", 0, 1))
                .line("supported", new double[] {0, 1}, new double[] {0, 1});
    }

    /**
     * Returns an empty plot with one scale on both axes, which reaches at least this far from the origin along each.
     */
    public static Plot toScale(String caption, String xLabel, double xReach, String yLabel, double yReach) {
        double aspect = (double) (RIGHT - LEFT) / DEFAULT_HEIGHT;
        double reach = Math.max(yReach, xReach / aspect);
        return new Plot(caption, new Axis(xLabel, -aspect * reach, aspect * reach), new Axis(yLabel, -reach, reach));
    }

    public Plot(String caption, Axis x, Axis y) {
        this.caption = caption;
        this.x = x;
        this.y = y;
        int longest = y.names.stream().mapToInt(String::length).max().orElse(0);
        left = Math.max(LEFT, Math.min(WIDTH / 2, 10 + CHAR_WIDTH * longest));
        legendX = left;
        bottom = TOP + Math.max(DEFAULT_HEIGHT, 12 * y.names.size());
        for (double tick : x.ticks()) {
            stroke("grid", toPixelX(tick), TOP, toPixelX(tick), bottom);
            svg.text("middle", toPixelX(tick), bottom + 16, SvgBuilder.formatNumber(tick, 6));
        }
        for (double tick : y.names.isEmpty() ? y.ticks() : new double[0]) {
            stroke("grid", left, toPixelY(tick), RIGHT, toPixelY(tick));
            svg.text("end", left - 6, toPixelY(tick) + 4, SvgBuilder.formatNumber(tick, 6));
        }
        for (int i = 0; i < y.names.size(); i++) {
            svg.text("end", left - 6, toPixelY(i + 0.5) + 4, y.names.get(i));
        }
        svg.text("middle", (left + RIGHT) / 2.0, bottom + 36, x.label);
        draw(
                "<text text-anchor=\"middle\" transform=\"translate(16 %d) rotate(-90)\">%s</text>",
                (TOP + bottom) / 2, HtmlPage.escape(y.label));
    }

    /** Draws a line through the points, and skips those that are not finite. */
    public Plot line(String style, double[] xs, double[] ys) {
        String points = IntStream.range(0, xs.length)
                .filter(i -> Double.isFinite(ys[i]))
                .mapToObj(i -> formatPoint(xs, ys, i))
                .collect(Collectors.joining(" "));
        return draw("<polyline class=\"%s\" points=\"%s\"/>", style, points);
    }

    public Plot horizontalLine(String style, double at) {
        return stroke(style, left, toPixelY(at), RIGHT, toPixelY(at));
    }

    public Plot dot(String style, double atX, double atY) {
        return draw("<circle class=\"%s dot\" cx=\"%.1f\" cy=\"%.1f\" r=\"5\"/>", style, toPixelX(atX), toPixelY(atY));
    }

    /** Draws one cell of a band. {@code strength} runs from -1 to 1. */
    public Plot cell(double fromX, double toX, int band, double strength) {
        return draw(
                "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" opacity=\"%.2f\"/>",
                strength < 0 ? "against" : "for",
                toPixelX(fromX),
                toPixelY(band),
                toPixelX(toX) - toPixelX(fromX),
                toPixelY(band + 1) - toPixelY(band),
                Math.abs(strength));
    }

    /** Fills the plot with rows of values in colour, the first at the bottom. The colours end at ± {@code limit}. */
    public Plot image(List<double[]> rows, double limit, String unit) {
        svg.bitmap(
                left,
                TOP,
                RIGHT - left,
                bottom - TOP,
                rows.get(0).length,
                rows.stream()
                        .flatMapToDouble(Arrays::stream)
                        .map(value -> value / limit)
                        .toArray());
        svg.colourScale(
                (left + RIGHT) / 2.0 - 80,
                10,
                160,
                -1,
                SvgBuilder.formatNumber(-limit, 2),
                SvgBuilder.formatNumber(limit, 2) + " " + unit);
        return this;
    }

    /** Draws a line from the top of the plot to the bottom. */
    public Plot verticalLine(String style, double at) {
        return stroke(style, toPixelX(at), TOP, toPixelX(at), bottom);
    }

    /** Draws small points, as in a scatter plot. */
    public Plot points(String style, double[] xs, double[] ys) {
        IntStream.range(0, xs.length)
                .filter(i -> Double.isFinite(xs[i]) && Double.isFinite(ys[i]))
                .forEach(i -> draw(
                        "<circle class=\"%s point\" cx=\"%.1f\" cy=\"%.1f\" r=\"2.2\"/>",
                        style, toPixelX(xs[i]), toPixelY(ys[i])));
        return this;
    }

    /** Draws a bar from zero along one band of an axis from {@link Axis#bands}. */
    public Plot bar(String style, int band, double value) {
        return box(style + " bar", 0, value, band + 0.15, band + 0.85);
    }

    /** Shades an interval of the x axis. */
    public Plot shade(String style, double fromX, double toX) {
        return box(style + " shade", fromX, toX, y.from, y.to);
    }

    /** Shades between two curves, as for an error band. */
    public Plot ribbon(String style, double[] xs, double[] lows, double[] highs) {
        int[] finiteIndices = IntStream.range(0, xs.length)
                .filter(i -> Double.isFinite(lows[i] + highs[i]))
                .toArray();
        String points = IntStream.range(0, 2 * finiteIndices.length)
                .mapToObj(k -> k < finiteIndices.length
                        ? formatPoint(xs, lows, finiteIndices[k])
                        : formatPoint(xs, highs, finiteIndices[2 * finiteIndices.length - 1 - k]))
                .collect(Collectors.joining(" "));
        return draw("<polygon class=\"%s shade\" points=\"%s\"/>", style, points);
    }

    /** Draws text just above a point. */
    public Plot label(double atX, double atY, String text) {
        return draw(
                "<text class=\"label\" x=\"%.1f\" y=\"%.1f\">%s</text>",
                toPixelX(atX), toPixelY(atY) - 9, HtmlPage.escape(text));
    }

    /** Adds an ROC curve and its legend, in the style of the given series. */
    public Plot rocCurve(int series, ClassificationMetrics.Roc roc, String name) {
        return line(seriesStyle(series), roc.falsePositiveRates(), roc.truePositiveRates())
                .legend(seriesStyle(series), name);
    }

    /** Adds an entry to the legend. An entry that does not fit starts a new row. */
    public Plot legend(String style, String name) {
        int width = 34 + CHAR_WIDTH * name.length();
        if (legendX > left && legendX + width > WIDTH) {
            legendX = left;
            legendRow++;
        }
        legend.add(new LegendEntry(style, name, legendX, legendRow));
        legendX += width + 16;
        return this;
    }

    @Override
    public String html() {
        SvgBuilder whole = new SvgBuilder(svg);
        for (LegendEntry entry : legend) {
            int at = 14 - LEGEND_ROW_HEIGHT * (legendRow - entry.row);
            whole.line(entry.style, entry.x, at, entry.x + 28, at);
            whole.text("start", entry.x + 34, at + 4, entry.name);
        }
        return whole.figure("plot", caption, -LEGEND_ROW_HEIGHT * legendRow, WIDTH, bottom + MARGIN_BELOW);
    }

    private double toPixelX(double value) {
        return left + (RIGHT - left) * x.fractionOf(value);
    }

    private double toPixelY(double value) {
        return bottom - (bottom - TOP) * y.fractionOf(value);
    }

    private String formatPoint(double[] xs, double[] ys, int i) {
        return String.format(Locale.ROOT, "%.1f,%.1f", toPixelX(xs[i]), toPixelY(ys[i]));
    }

    private Plot box(String style, double x1, double x2, double y1, double y2) {
        return Double.isNaN(x1 + x2 + y1 + y2)
                ? this
                : draw(
                        "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>",
                        style,
                        Math.min(toPixelX(x1), toPixelX(x2)),
                        Math.min(toPixelY(y1), toPixelY(y2)),
                        Math.abs(toPixelX(x2) - toPixelX(x1)),
                        Math.abs(toPixelY(y2) - toPixelY(y1)));
    }

    private Plot stroke(String style, double x1, double y1, double x2, double y2) {
        svg.line(style, x1, y1, x2, y2);
        return this;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private Plot draw(String format, Object... values) {
        svg.draw(format, values);
        return this;
    }
}
