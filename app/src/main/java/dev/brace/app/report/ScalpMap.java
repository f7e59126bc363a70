package dev.brace.app.report;

import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.scalp.SphericalSpline;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Values over the head, seen from above with the nose up. Channels with no known place or no value are passed over.
 * The colours are a small bitmap that the browser smooths, which is far shorter than shapes.
 */
public record ScalpMap(String caption, List<String> labels, double[] values, String unit) implements Figure {
    private static final int SIZE = 200;
    private static final int CENTRE = SIZE / 2;
    private static final int RADIUS = 84;
    /** Pixels across; a multiple of 4, so that the bitmap's rows need no padding. */
    private static final int GRID = 40;

    private static final int SCALE_STEPS = 20;
    private static final double[] CONTOURS = {-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75};

    private record Electrode(String label, ScalpPosition position, double value) {}

    @Override
    public String html() {
        List<Electrode> electrodes = IntStream.range(0, labels.size())
                .filter(c -> Double.isFinite(values[c]))
                .boxed()
                .flatMap(c ->
                        ElectrodePositions.of(labels.get(c)).map(at -> new Electrode(labels.get(c), at, values[c])).stream())
                .toList();
        SvgBuilder svg = new SvgBuilder();
        svg.draw(
                "<path class=\"head\" d=\"M89 17L100 4L111 17M17 86C5 80 5 120 17 114M183 86C195 80 195 120 183 114\"/>");
        if (electrodes.isEmpty()) {
            svg.text("middle", CENTRE, CENTRE + 4, "no known positions");
        } else {
            paint(svg, electrodes);
        }
        svg.draw("<circle class=\"head\" cx=\"%d\" cy=\"%d\" r=\"%d\"/>", CENTRE, CENTRE, RADIUS);
        return svg.figure("scalp", caption, 0, SIZE, SIZE + 8);
    }

    private void paint(SvgBuilder svg, List<Electrode> electrodes) {
        double limit = electrodes.stream()
                .mapToDouble(e -> Math.abs(e.value))
                .filter(v -> v > 0)
                .max()
                .orElse(1);
        double reach = 1.08
                * Math.max(
                        1,
                        electrodes.stream()
                                .map(e -> e.position.flat())
                                .mapToDouble(flat -> Math.hypot(flat[0], flat[1]))
                                .max()
                                .orElseThrow());
        double[] field = field(electrodes, reach, limit);
        svg.draw(
                "<image x=\"%1$d\" y=\"%1$d\" width=\"%2$d\" height=\"%2$d\" href=\"data:image/bmp;base64,%3$s\"/>",
                CENTRE - RADIUS, 2 * RADIUS, Base64.getEncoder().encodeToString(bitmap(field)));
        svg.draw("<path class=\"contour\" transform=\"scale(.1)\" d=\"");
        for (double level : CONTOURS) {
            contour(svg, field, level);
        }
        svg.draw("\"/>");
        for (Electrode e : electrodes) {
            double[] flat = e.position.flat();
            svg.draw(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"1.5\"><title>%s %s</title></circle>",
                    CENTRE + RADIUS * flat[0] / reach,
                    CENTRE - RADIUS * flat[1] / reach,
                    HtmlPage.escape(e.label),
                    SvgBuilder.plain(e.value, 3));
        }
        for (int i = 0; i < SCALE_STEPS; i++) {
            svg.tile(CENTRE + 4 * (i - SCALE_STEPS / 2.0) - 8, SIZE - 6, 4, 7, (2 * i + 1.0) / SCALE_STEPS - 1);
        }
        svg.text("end", CENTRE - 2 * SCALE_STEPS - 12, SIZE + 1, SvgBuilder.plain(-limit, 2));
        svg.text("start", CENTRE + 2 * SCALE_STEPS - 4, SIZE + 1, SvgBuilder.plain(limit, 2) + " " + unit);
    }

    /** Shares of the limit, row by row from the back of the head. */
    private static double[] field(List<Electrode> electrodes, double reach, double limit) {
        List<ScalpPosition> pixels = IntStream.range(0, GRID * GRID)
                .mapToObj(i -> ScalpPosition.fromFlat(reach * across(i % GRID), reach * across(Math.floorDiv(i, GRID))))
                .toList();
        return Arrays.stream(SphericalSpline.interpolation(
                        electrodes.stream().map(Electrode::position).toList(), pixels))
                .mapToDouble(row -> IntStream.range(0, row.length)
                                .mapToDouble(e -> row[e] * electrodes.get(e).value)
                                .sum()
                        / limit)
                .toArray();
    }

    /** The middle of a pixel, from -1 to 1. */
    private static double across(double pixel) {
        return (2 * pixel + 1) / GRID - 1;
    }

    private static byte[] bitmap(double[] field) {
        int header = 54;
        ByteBuffer bmp = ByteBuffer.allocate(header + 3 * field.length).order(ByteOrder.LITTLE_ENDIAN);
        bmp.put((byte) 'B').put((byte) 'M').putInt(bmp.capacity()).putInt(0).putInt(header);
        bmp.putInt(40)
                .putInt(GRID)
                .putInt(GRID)
                .putShort((short) 1)
                .putShort((short) 24)
                .position(header);
        for (double strength : field) {
            int rgb = SvgBuilder.colour(strength);
            bmp.putShort((short) rgb).put((byte) (rgb >> 16));
        }
        return bmp.array();
    }

    /** Marching squares, in tenths of a unit. */
    private static void contour(SvgBuilder svg, double[] field, double level) {
        int[] dx = {0, 1, 1, 0, 0};
        int[] dy = {0, 0, 1, 1, 0};
        for (int row = 0; row < GRID - 1; row++) {
            for (int column = 0; column < GRID - 1; column++) {
                if (Math.hypot(across(column + 0.5), across(row + 0.5)) > 1 - 1.0 / GRID) {
                    continue;
                }
                int crossings = 0;
                for (int side = 0; side < 4; side++) {
                    double from = field[(row + dy[side]) * GRID + column + dx[side]] - level;
                    double to = field[(row + dy[side + 1]) * GRID + column + dx[side + 1]] - level;
                    if ((from < 0) != (to < 0)) {
                        double share = from / (from - to);
                        svg.draw(
                                "%s%d %d",
                                crossings++ % 2 == 0 ? "M" : " ",
                                Math.round(10
                                        * (CENTRE
                                                + RADIUS
                                                        * across(column
                                                                + dx[side]
                                                                + share * (dx[side + 1] - dx[side])))),
                                Math.round(10
                                        * (CENTRE
                                                - RADIUS
                                                        * across(row + dy[side] + share * (dy[side + 1] - dy[side])))));
                    }
                }
            }
        }
    }
}
