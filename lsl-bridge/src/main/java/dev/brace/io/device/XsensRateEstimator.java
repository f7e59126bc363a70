package dev.brace.io.device;

import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.Optional;

/** Estimates the rate of an Xsens suit from the first second of timestamps without a gap, both live and in a file. */
final class XsensRateEstimator {
    private static final double SPAN_S = 1;
    private static final double MAX_GAP_S = 0.25;
    private static final double[] STANDARD_RATES_HZ = {60, 100, 120, 240};
    /** Timestamps are taken on arrival, so the count over one second is wrong by a few samples. */
    private static final double TOLERANCE = 0.08;

    private double firstS;
    private double lastS = Double.NaN;
    private long steps;

    /** Adds a timestamp, and returns the stream with its rate once the rate is known. */
    Optional<StreamSpec> add(StreamSpec stream, double stampS) {
        steps++;
        if (!(Math.abs(stampS - lastS) <= MAX_GAP_S)) {
            firstS = stampS;
            steps = 0;
        }
        lastS = stampS;
        if (!(lastS - firstS >= SPAN_S)) {
            return Optional.empty();
        }
        double measuredHz = steps / (lastS - firstS);
        double rateHz = Arrays.stream(STANDARD_RATES_HZ)
                .filter(standardHz -> Math.abs(measuredHz / standardHz - 1) <= TOLERANCE)
                .findFirst()
                .orElse(Math.rint(measuredHz));
        return Optional.of(new StreamSpec(stream.name(), stream.type(), rateHz, stream.channels()));
    }
}
