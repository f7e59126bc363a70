package dev.brace.io.device;

import dev.brace.dsp.signal.StreamSpec;

import java.util.Arrays;
import java.util.Optional;

/** Finds the rate of an Xsens suit from the first unbroken second of its stamps, live and in a file alike. */
final class XsensRateEstimator {
    private static final double SPAN_S = 1;
    private static final double PAUSE_S = 0.25;
    private static final double[] USUAL_HZ = {60, 100, 120, 240};
    /** Stamps are taken on arrival, so a second's count is a few samples off. */
    private static final double TOLERANCE = 0.08;

    private double firstS;
    private double lastS = Double.NaN;
    private long steps;

    /** The stream with its rate, once this stamp settles it. */
    Optional<StreamSpec> add(StreamSpec stream, double stampS) {
        steps++;
        if (!(Math.abs(stampS - lastS) <= PAUSE_S)) {
            firstS = stampS;
            steps = 0;
        }
        lastS = stampS;
        if (!(lastS - firstS >= SPAN_S)) {
            return Optional.empty();
        }
        double measuredHz = steps / (lastS - firstS);
        double rateHz = Arrays.stream(USUAL_HZ)
                .filter(usual -> Math.abs(measuredHz / usual - 1) <= TOLERANCE)
                .findFirst()
                .orElse(Math.rint(measuredHz));
        return Optional.of(new StreamSpec(stream.name(), stream.type(), rateHz, stream.channels()));
    }
}
