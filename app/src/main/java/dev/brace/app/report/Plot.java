package dev.brace.app.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One SVG plot with its caption. Styles are classes of {@code report.css}. */
public final class Plot implements Figure {
    private static final int WIDTH = 500;
    private static final int LEFT = 62;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 30;
    private static final int MARGIN_BELOW = 44;
    private static final int USUAL_HEIGHT = 220;
    private static final int LETTER = 6;
    private static final int LEGEND_ROW = 16;

    /** An axis; with names, one band for each and no numbers. */
    public record Axis(String label, double from, double to, List<String> names) {
        public Axis(String label, double from, double to) {
            this(label, from, to > from ? to : from + 1, List.of());
        }

        /** Holds all the values that are numbers, with a share of their range to spare at each end. */
        public static Axis around(String label, DoubleStream values, double spare) {
            DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
            if (range.getCount() == 0) {
                return new Axis(label, 0, 1);
            }
            // Values that differ by rounding alone would leave no room for ticks.
            double margin = Math.max(spare * (range.getMax() - range.getMin()), 1e-3 * Math.abs(range.getMax()));
            return new Axis(label, range.getMin() - margin, range.getMax() + margin);
        }

        public static Axis around(String label, DoubleStream values) {
            return around(label, values, 0.05);
        }

        public static Axis bands(List<String> names) {
            return new Axis("", names.size(), 0, names);
        }

        double share(double value) {
            return Math.max(0, Math.min(1, (value - from) / (to - from)));
        }

        /** Round numbers, about five of them. */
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

    private record Entry(String style, String name, int x, int row) {}

    private final String caption;
    private final Axis x;
    private final Axis y;
    private final int bottom;
    private final int left;
    private final SvgBuilder svg = new SvgBuilder();
    private final List<Entry> legend = new ArrayList<>();
    private int legendAt;
    private int legendRow;

    /** The style of the n-th of several lines. Eight differ, in dash as well as colour. */
    public static String series(int n) {
        return "series" + n % 8;
    }

    /** The frame for ROC curves, with the diagonal that guessing gives. */
    public static Plot roc(String caption) {
        return new Plot(caption, new Axis("false-positive rate", 0, 1), new Axis("true-positive rate", 0, 1))
                .line("supported", new double[] {0, 1}, new double[] {0, 1});
    }

    public Plot(String caption, Axis x, Axis y) {
        this.caption = caption;
        this.x = x;
        this.y = y;
        int longest = y.names.stream().mapToInt(String::length).max().orElse(0);
        left = Math.max(LEFT, Math.min(WIDTH / 2, 10 + LETTER * longest));
        legendAt = left;
        bottom = TOP + Math.max(USUAL_HEIGHT, 12 * y.names.size());
        for (double tick : x.ticks()) {
            stroke("grid", px(tick), TOP, px(tick), bottom);
            svg.text("middle", px(tick), bottom + 16, SvgBuilder.plain(tick, 6));
        }
        for (double tick : y.names.isEmpty() ? y.ticks() : new double[0]) {
            stroke("grid", left, py(tick), RIGHT, py(tick));
            svg.text("end", left - 6, py(tick) + 4, SvgBuilder.plain(tick, 6));
        }
        for (int i = 0; i < y.names.size(); i++) {
            svg.text("end", left - 6, py(i + 0.5) + 4, y.names.get(i));
        }
        svg.text("middle", (left + RIGHT) / 2.0, bottom + 36, x.label);
        draw(
                "<text text-anchor=\"middle\" transform=\"translate(16 %d) rotate(-90)\">%s</text>",
                (TOP + bottom) / 2, HtmlPage.escape(y.label));
    }

    /** Points that are not numbers are passed over. */
    public Plot line(String style, double[] xs, double[] ys) {
        String points = IntStream.range(0, xs.length)
                .filter(i -> Double.isFinite(ys[i]))
                .mapToObj(i -> point(xs, ys, i))
                .collect(Collectors.joining(" "));
        return draw("<polyline class=\"%s\" points=\"%s\"/>", style, points);
    }

    public Plot level(String style, double at) {
        return stroke(style, left, py(at), RIGHT, py(at));
    }

    public Plot dot(String style, double atX, double atY) {
        return draw("<circle class=\"%s dot\" cx=\"%.1f\" cy=\"%.1f\" r=\"5\"/>", style, px(atX), py(atY));
    }

    /** One cell of a band; {@code strength} runs from -1 to 1. */
    public Plot cell(double fromX, double toX, int band, double strength) {
        return draw(
                "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" opacity=\"%.2f\"/>",
                strength < 0 ? "against" : "for",
                px(fromX),
                py(band),
                px(toX) - px(fromX),
                py(band + 1) - py(band),
                Math.abs(strength));
    }

    /** A line from top to bottom. */
    public Plot vertical(String style, double at) {
        return stroke(style, px(at), TOP, px(at), bottom);
    }

    /** Small points, for a scatter. */
    public Plot points(String style, double[] xs, double[] ys) {
        IntStream.range(0, xs.length)
                .filter(i -> Double.isFinite(xs[i]) && Double.isFinite(ys[i]))
                .forEach(i -> draw(
                        "<circle class=\"%s point\" cx=\"%.1f\" cy=\"%.1f\" r=\"2.2\"/>", style, px(xs[i]), py(ys[i])));
        return this;
    }

    /** A bar from zero along one of {@link Axis#bands}. */
    public Plot bar(String style, int band, double value) {
        return box(style + " bar", 0, value, band + 0.15, band + 0.85);
    }

    /** Shades a stretch of the x axis. */
    public Plot shade(String style, double fromX, double toX) {
        return box(style + " shade", fromX, toX, y.from, y.to);
    }

    /** Shades between two curves, as for an error band. */
    public Plot ribbon(String style, double[] xs, double[] lows, double[] highs) {
        int[] known = IntStream.range(0, xs.length)
                .filter(i -> Double.isFinite(lows[i] + highs[i]))
                .toArray();
        String points = IntStream.range(0, 2 * known.length)
                .mapToObj(k -> k < known.length
                        ? point(xs, lows, known[k])
                        : point(xs, highs, known[2 * known.length - 1 - k]))
                .collect(Collectors.joining(" "));
        return draw("<polygon class=\"%s shade\" points=\"%s\"/>", style, points);
    }

    /** Text just above a point. */
    public Plot label(double atX, double atY, String text) {
        return draw("<text class=\"label\" x=\"%.1f\" y=\"%.1f\">%s</text>", px(atX), py(atY) - 9, HtmlPage.escape(text));
    }

    /** An entry that does not fit starts another row. */
    public Plot legend(String style, String name) {
        int width = 34 + LETTER * name.length();
        if (legendAt > left && legendAt + width > WIDTH) {
            legendAt = left;
            legendRow++;
        }
        legend.add(new Entry(style, name, legendAt, legendRow));
        legendAt += width + 16;
        return this;
    }

    @Override
    public String html() {
        SvgBuilder whole = new SvgBuilder(svg);
        for (Entry entry : legend) {
            int at = 14 - LEGEND_ROW * (legendRow - entry.row);
            whole.line(entry.style, entry.x, at, entry.x + 28, at);
            whole.text("start", entry.x + 34, at + 4, entry.name);
        }
        return whole.figure("plot", caption, -LEGEND_ROW * legendRow, WIDTH, bottom + MARGIN_BELOW);
    }

    private double px(double value) {
        return left + (RIGHT - left) * x.share(value);
    }

    private double py(double value) {
        return bottom - (bottom - TOP) * y.share(value);
    }

    private String point(double[] xs, double[] ys, int i) {
        return String.format(Locale.ROOT, "%.1f,%.1f", px(xs[i]), py(ys[i]));
    }

    private Plot box(String style, double x1, double x2, double y1, double y2) {
        return Double.isNaN(x1 + x2 + y1 + y2)
                ? this
                : draw(
                        "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>",
                        style,
                        Math.min(px(x1), px(x2)),
                        Math.min(py(y1), py(y2)),
                        Math.abs(px(x2) - px(x1)),
                        Math.abs(py(y2) - py(y1)));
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
