package dev.brace.app.report;

import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.scalp.SphericalSpline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws a topographic map of the head, seen from above with the nose up. Channels with no known position or no value
 * are skipped. The colours are a small bitmap that the browser smooths, which takes far less space than shapes would.
 */
public record ScalpMap(String caption, List<String> labels, double[] values, String unit) implements Figure {
    private static final int SIZE = 200;
    private static final int CENTRE = SIZE / 2;
    private static final int RADIUS = 84;

    private static final int GRID_PIXELS = 40;

    private static final double[] CONTOURS = {-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75};

    private record Electrode(String label, ScalpPosition position, double value) {}

    @Override
    public String html() {
        List<Electrode> electrodes = IntStream.range(0, labels.size())
                .filter(c -> Double.isFinite(values[c]))
                .boxed()
                .flatMap(c ->
                        ElectrodePositions.of(labels.get(c))
                                .map(at -> new Electrode(labels.get(c), at, values[c]))
                                .stream())
                .toList();
        SvgBuilder svg = new SvgBuilder();

        if (electrodes.isEmpty()) {
            svg.text("middle", CENTRE, CENTRE + 4, "no known positions");
        } else {
            paint(svg, electrodes);
        }
        svg.draw(
                "<path class=\"head\" d=\"M89 17L100 4L111 17M17 86C5 80 5 120 17 114M183 86C195 80 195 120 183 114\"/>");
        svg.draw("<circle class=\"head\" cx=\"%d\" cy=\"%d\" r=\"%d\"/>", CENTRE, CENTRE, RADIUS);
        return svg.figure("scalp", caption, 0, SIZE, SIZE + 8);
    }

    private void paint(SvgBuilder svg, List<Electrode> electrodes) {
        double limit = electrodes.stream()
                .mapToDouble(e -> Math.abs(e.value))
                .filter(v -> v > 0)
                .max()
                .orElse(1);
        double extent = 1.08
                * Math.max(
                        1,
                        electrodes.stream()
                                .map(e -> e.position.project())
                                .mapToDouble(flat -> Math.hypot(flat[0], flat[1]))
                                .max()
                                .orElseThrow());
        double[] field = interpolateField(electrodes, extent, limit);
        svg.bitmap(CENTRE - RADIUS, CENTRE - RADIUS, 2 * RADIUS, 2 * RADIUS, GRID_PIXELS, field);
        // The corners are painted over, because drawing programs ignore a clip path from a style sheet.
        svg.draw(
                "<path fill=\"#fff\" fill-rule=\"evenodd\" d=\"M14 14H186V186H14ZM%1$d %2$da%3$d %3$d 0 0 0 %4$d 0a%3$d %3$d 0 0 0 -%4$d 0\"/>",
                CENTRE - RADIUS, CENTRE, RADIUS, 2 * RADIUS);
        svg.draw("<path class=\"contour\" transform=\"scale(.1)\" d=\"");
        for (double level : CONTOURS) {
            drawContour(svg, field, level);
        }
        svg.draw("\"/>");
        for (Electrode e : electrodes) {
            double[] flat = e.position.project();
            svg.draw(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"1.5\"><title>%s %s</title></circle>",
                    CENTRE + RADIUS * flat[0] / extent,
                    CENTRE - RADIUS * flat[1] / extent,
                    HtmlPage.escape(e.label),
                    SvgBuilder.formatNumber(e.value, 3));
        }
        svg.colourScale(
                CENTRE - 48,
                SIZE - 7,
                80,
                -1,
                SvgBuilder.formatNumber(-limit, 2),
                SvgBuilder.formatNumber(limit, 2) + " " + unit);
    }

    /** Returns each pixel's interpolated value as a share of the limit, row by row from the back of the head. */
    private static double[] interpolateField(List<Electrode> electrodes, double extent, double limit) {
        List<ScalpPosition> pixels = IntStream.range(0, GRID_PIXELS * GRID_PIXELS)
                .mapToObj(i -> ScalpPosition.fromProjection(
                        extent * pixelCentre(i % GRID_PIXELS), extent * pixelCentre(Math.floorDiv(i, GRID_PIXELS))))
                .toList();
        return Arrays.stream(SphericalSpline.interpolation(
                        electrodes.stream().map(Electrode::position).toList(), pixels))
                .mapToDouble(row -> IntStream.range(0, row.length)
                                .mapToDouble(e -> row[e] * electrodes.get(e).value)
                                .sum()
                        / limit)
                .toArray();
    }

    /** Returns the coordinate of a pixel's centre, from -1 to 1. */
    private static double pixelCentre(double pixel) {
        return (2 * pixel + 1) / GRID_PIXELS - 1;
    }

    /** Draws one contour by marching squares. Its coordinates are in tenths of an SVG unit. */
    private static void drawContour(SvgBuilder svg, double[] field, double level) {
        int[] dx = {0, 1, 1, 0, 0};
        int[] dy = {0, 0, 1, 1, 0};
        for (int row = 0; row < GRID_PIXELS - 1; row++) {
            for (int column = 0; column < GRID_PIXELS - 1; column++) {
                if (Math.hypot(pixelCentre(column + 0.5), pixelCentre(row + 0.5)) > 1 - 1.0 / GRID_PIXELS) {
                    continue;
                }
                int crossings = 0;
                for (int side = 0; side < 4; side++) {
                    double from = field[(row + dy[side]) * GRID_PIXELS + column + dx[side]] - level;
                    double to = field[(row + dy[side + 1]) * GRID_PIXELS + column + dx[side + 1]] - level;
                    if ((from < 0) != (to < 0)) {
                        double share = from / (from - to);
                        svg.draw(
                                "%s%d %d",
                                crossings++ % 2 == 0 ? "M" : " ",
                                Math.round(10
                                        * (CENTRE
                                                + RADIUS
                                                        * pixelCentre(column
                                                                + dx[side]
                                                                + share * (dx[side + 1] - dx[side])))),
                                Math.round(10
                                        * (CENTRE
                                                - RADIUS
                                                        * pixelCentre(
                                                                row + dy[side] + share * (dy[side + 1] - dy[side])))));
                    }
                }
            }
        }
    }
}
