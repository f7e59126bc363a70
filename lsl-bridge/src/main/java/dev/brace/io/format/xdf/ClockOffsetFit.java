package dev.brace.io.format.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Maps a source's timestamps onto the recorder's clock. It fits a robust straight line through the measured offsets,
 * and a new line after each reset of the source's clock.
 */
final class ClockOffsetFit {
    /** A jump this large, in both the time and the offset, is a reset rather than a bad measurement. */
    private static final double RESET_S = 1;
    /** Offsets are measured every few seconds, so samples may lie this far outside the measurements of their line. */
    private static final double SLACK_S = 10;
    /** Beyond this size, an error counts in proportion to its size and not to its square (Huber loss). */
    private static final double HUBER_THRESHOLD_S = 1e-4;

    private static final int ITERATIONS = 50;

    private record Offset(double timeS, double valueS) {}

    private record Line(double fromS, double toS, double offsetS, double drift) {
        double offsetAt(double timeS) {
            return offsetS + drift * (timeS - fromS);
        }

        double distanceS(double timeS) {
            return Math.max(0, Math.max(fromS - timeS, timeS - toS) - SLACK_S);
        }
    }

    private final List<Offset> offsets = new ArrayList<>();

    void add(double timeS, double valueS) {
        offsets.add(new Offset(timeS, valueS));
    }

    /** Returns a stateful function for one pass, which must be called with the stream's timestamps in order. */
    DoubleUnaryOperator correction() {
        if (offsets.isEmpty()) {
            return DoubleUnaryOperator.identity();
        }
        List<Line> lines = fitLines();
        return new DoubleUnaryOperator() {
            private int current;
            private double lastS = Double.NEGATIVE_INFINITY;

            @Override
            public double applyAsDouble(double stampS) {
                if (Math.abs(stampS - lastS) > RESET_S) {
                    current = lineFor(lines, current, stampS, stampS < lastS);
                }
                lastS = stampS;
                return stampS + lines.get(current).offsetAt(stampS);
            }
        };
    }

    /** A restarted clock may pass through the same times again, so a step back favours the next line. */
    private static int lineFor(List<Line> lines, int current, double stampS, boolean steppedBack) {
        int best = current;
        for (int i = current + 1; i < lines.size(); i++) {
            double gainS = lines.get(best).distanceS(stampS) - lines.get(i).distanceS(stampS);
            if (gainS > 0 || (gainS == 0 && steppedBack && best == current)) {
                best = i;
            }
        }
        return best;
    }

    private List<Line> fitLines() {
        double[] steps = IntStream.range(1, offsets.size())
                .mapToDouble(i -> offsets.get(i).timeS - offsets.get(i - 1).timeS)
                .sorted()
                .toArray();
        List<Line> lines = new ArrayList<>();
        int first = 0;
        for (int i = 1; i < offsets.size(); i++) {
            double stepS = offsets.get(i).timeS - offsets.get(i - 1).timeS;
            boolean timeJumped = stepS < 0 || Math.abs(stepS - steps[(steps.length - 1) / 2]) > RESET_S;
            if (timeJumped && Math.abs(offsets.get(i).valueS - offsets.get(i - 1).valueS) > RESET_S) {
                lines.add(fitLine(offsets.subList(first, i)));
                first = i;
            }
        }
        lines.add(fitLine(offsets.subList(first, offsets.size())));
        return lines;
    }

    /** Fits a line by iteratively reweighted least squares. */
    private static Line fitLine(List<Offset> part) {
        Offset first = part.get(0);
        Line line = new Line(first.timeS, part.get(part.size() - 1).timeS, first.valueS, 0);
        for (int round = 0; round < ITERATIONS; round++) {
            double sum = 0;
            double sumX = 0;
            double sumY = 0;
            double sumXx = 0;
            double sumXy = 0;
            for (Offset offset : part) {
                double x = offset.timeS - first.timeS;
                double y = offset.valueS - line.offsetAt(offset.timeS);
                double weight = round == 0 ? 1 : HUBER_THRESHOLD_S / Math.max(HUBER_THRESHOLD_S, Math.abs(y));
                sum += weight;
                sumX += weight * x;
                sumY += weight * y;
                sumXx += weight * x * x;
                sumXy += weight * x * y;
            }
            double spread = sum * sumXx - sumX * sumX;
            double slope = spread > 0 ? (sum * sumXy - sumX * sumY) / spread : 0;
            line = new Line(line.fromS, line.toS, line.offsetS + (sumY - slope * sumX) / sum, line.drift + slope);
        }
        return line;
    }
}
