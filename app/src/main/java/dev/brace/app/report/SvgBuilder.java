package dev.brace.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Locale;

/** Collects the elements of an SVG drawing, in painting order. */
final class SvgBuilder {
    private final StringBuilder elements = new StringBuilder();

    SvgBuilder() {}

    SvgBuilder(SvgBuilder background) {
        elements.append(background.elements);
    }

    /** Formats a number to the given significant digits, with no exponent. */
    static String formatNumber(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns the RGB colour of a strength: blue at -1, white at 0 and red at 1. */
    private static int colour(double strength) {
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

    /** Draws a rectangle in the {@link #colour} of a strength. */
    void tile(double x, double y, double width, double height, double strength) {
        draw(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"#%06x\"/>",
                x, y, width, height, colour(strength));
    }

    /** Draws the colours from a strength of {@code least} up to 1, with a label at each end. */
    void colourScale(double x, double y, int width, double least, String leftLabel, String rightLabel) {
        int steps = width / 4;
        for (int i = 0; i < steps; i++) {
            tile(x + 4 * i, y, 4, 8, least + (1 - least) * (i + 0.5) / steps);
        }
        text("end", x - 5, y + 8, leftLabel);
        text("start", x + width + 5, y + 8, rightLabel);
    }

    /** Stretches a bitmap over a rectangle. The strengths are given row by row, from the bottom. */
    void bitmap(int x, int y, int width, int height, int columns, double[] strengths) {
        int headerBytes = 54;
        int rows = strengths.length / columns;
        int rowBytes = (3 * columns + 3) / 4 * 4;
        ByteBuffer bmp = ByteBuffer.allocate(headerBytes + rows * rowBytes).order(ByteOrder.LITTLE_ENDIAN);
        bmp.put((byte) 'B').put((byte) 'M').putInt(bmp.capacity()).putInt(0).putInt(headerBytes);
        bmp.putInt(40).putInt(columns).putInt(rows).putShort((short) 1).putShort((short) 24);
        for (int i = 0; i < strengths.length; i++) {
            int rgb = colour(strengths[i]);
            bmp.position(headerBytes + i / columns * rowBytes + 3 * (i % columns));
            bmp.putShort((short) rgb).put((byte) (rgb >> 16));
        }
        draw(
                "<image x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\" href=\"data:image/bmp;base64,%s\"/>",
                x, y, width, height, Base64.getEncoder().encodeToString(bmp.array()));
    }

    /** Returns the drawing as a {@code figure} element. The view box begins at {@code top}, which may be negative. */
    String figure(String style, String caption, int top, int width, int bottom) {
        return "<figure class=\"" + style + "\"><svg role=\"img\" aria-label=\"" + HtmlPage.escape(caption)
                + "\" viewBox=\"0 " + top + " "
                + width + " " + (bottom - top) + "\">" + elements + "</svg><figcaption>" + HtmlPage.escape(caption)
                + "</figcaption></figure>\n";
    }
}
