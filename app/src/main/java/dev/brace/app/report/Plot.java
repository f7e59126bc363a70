package dev.brace.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One SVG plot with its caption. Styles are classes of {@code report.css}. */
public final class Plot {
    private static final int WIDTH = 500;
    private static final int LEFT = 62;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 30;
    private static final int MARGIN_BELOW = 44;
    private static final int USUAL_HEIGHT = 220;

    /** An axis; with names, one band for each and no numbers. */
    public record Axis(String label, double from, double to, List<String> names) {
        public Axis(String label, double from, double to) {
            this(label, from, to > from ? to : from + 1, List.of());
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

    private final String caption;
    private final Axis x;
    private final Axis y;
    private final int bottom;
    private final StringBuilder svg = new StringBuilder();
    private int legendAt = LEFT;

    public Plot(String caption, Axis x, Axis y) {
        this.caption = caption;
        this.x = x;
        this.y = y;
        bottom = TOP + Math.max(USUAL_HEIGHT, 12 * y.names.size());
        for (double tick : x.ticks()) {
            stroke("grid", px(tick), TOP, px(tick), bottom);
            text("middle", px(tick), bottom + 16, plain(tick));
        }
        for (double tick : y.names.isEmpty() ? y.ticks() : new double[0]) {
            stroke("grid", LEFT, py(tick), RIGHT, py(tick));
            text("end", LEFT - 6, py(tick) + 4, plain(tick));
        }
        for (int i = 0; i < y.names.size(); i++) {
            text("end", LEFT - 6, py(i + 0.5) + 4, y.names.get(i));
        }
        text("middle", (LEFT + RIGHT) / 2.0, bottom + 36, x.label);
        draw(
                "<text text-anchor=\"middle\" transform=\"translate(16 %d) rotate(-90)\">%s</text>",
                (TOP + bottom) / 2, Page.escape(y.label));
    }

    /** Points that are not numbers are passed over. */
    public Plot line(String style, double[] xs, double[] ys) {
        String points = IntStream.range(0, xs.length)
                .filter(i -> Double.isFinite(ys[i]))
                .mapToObj(i -> String.format(Locale.ROOT, "%.1f,%.1f", px(xs[i]), py(ys[i])))
                .collect(Collectors.joining(" "));
        return draw("<polyline class=\"%s\" points=\"%s\"/>", style, points);
    }

    public Plot level(String style, double at) {
        return stroke(style, LEFT, py(at), RIGHT, py(at));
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

    public Plot legend(String style, String name) {
        stroke(style, legendAt, 14, legendAt + 22, 14);
        text("start", legendAt + 28, 18, name);
        legendAt += 44 + 6 * name.length();
        return this;
    }

    public String html() {
        return "<figure><svg role=\"img\" aria-label=\"" + Page.escape(caption) + "\" viewBox=\"0 0 " + WIDTH + " "
                + (bottom + MARGIN_BELOW) + "\">" + svg + "</svg><figcaption>" + Page.escape(caption)
                + "</figcaption></figure>\n";
    }

    private double px(double value) {
        return LEFT + (RIGHT - LEFT) * x.share(value);
    }

    private double py(double value) {
        return bottom - (bottom - TOP) * y.share(value);
    }

    private Plot stroke(String style, double x1, double y1, double x2, double y2) {
        return draw("<line class=\"%s\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>", style, x1, y1, x2, y2);
    }

    private void text(String anchor, double atX, double atY, String text) {
        draw("<text text-anchor=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>", anchor, atX, atY, Page.escape(text));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private Plot draw(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
        return this;
    }

    private static String plain(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
