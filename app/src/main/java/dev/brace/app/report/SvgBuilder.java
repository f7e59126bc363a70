package dev.brace.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** The elements of a drawing, in the order of painting. */
final class SvgBuilder {
    private final StringBuilder elements = new StringBuilder();

    SvgBuilder() {}

    SvgBuilder(SvgBuilder beneath) {
        elements.append(beneath.elements);
    }

    /** To so many significant digits, with no exponent. */
    static String plain(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** RGB from blue at -1 through white to red at 1. */
    static int colour(double strength) {
        int[] stops = {0x14488c, 0x6aaad4, 0xf8f8f6, 0xf0946a, 0xa8182b};
        double at = 2 * (1 + Math.max(-1, Math.min(1, strength)));
        int below = Math.min((int) at, stops.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (stops[below] >> shift) & 0xff;
            int to = (stops[below + 1] >> shift) & 0xff;
            rgb |= (int) Math.round(from + (at - below) * (to - from)) << shift;
        }
        return rgb;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    void draw(String format, Object... values) {
        elements.append(String.format(Locale.ROOT, format, values));
    }

    void line(String style, double x1, double y1, double x2, double y2) {
        draw("<line class=\"%s\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>", style, x1, y1, x2, y2);
    }

    void text(String anchor, double x, double y, String text) {
        draw("<text text-anchor=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>", anchor, x, y, HtmlPage.escape(text));
    }

    /** A rectangle in the {@link #colour} of a strength. */
    void tile(double x, double y, double width, double height, double strength) {
        draw(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"#%06x\"/>",
                x, y, width, height, colour(strength));
    }

    /** The view begins at {@code top}, which may be above zero. */
    String figure(String style, String caption, int top, int width, int bottom) {
        return "<figure class=\"" + style + "\"><svg role=\"img\" aria-label=\"" + HtmlPage.escape(caption)
                + "\" viewBox=\"0 " + top + " "
                + width + " " + (bottom - top) + "\">" + elements + "</svg><figcaption>" + HtmlPage.escape(caption)
                + "</figcaption></figure>\n";
    }
}
