package dev.brace.model.study.sway;

import dev.brace.dsp.sway.TimeSeries;
import dev.brace.model.detector.rule.SwayMeasure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The sway before one moment.
 *
 * @param values one for each {@link SwayMeasure}; NaN if its sensor is absent
 */
public record SwayEpoch(String person, double timeS, boolean n1, double[] values) {
    private static final double FROM_S = 0.3;
    private static final double TO_S = 0.05;

    /** Measures the sway from 300 to 50 ms before the given time. */
    public static SwayEpoch before(String person, double timeS, boolean n1, Map<SwayMeasure, TimeSeries> measures) {
        double[] values = new double[SwayMeasure.values().length];
        Arrays.fill(values, Double.NaN);
        measures.forEach(
                (measure, series) -> values[index(measure)] = series.medianMagnitude(timeS - FROM_S, timeS - TO_S));
        return new SwayEpoch(person, timeS, n1, values);
    }

    public double value(SwayMeasure measure) {
        return values[index(measure)];
    }

    static float[][] rows(List<SwayEpoch> epochs, List<SwayMeasure> measures) {
        float[][] rows = new float[epochs.size()][measures.size()];
        for (int e = 0; e < rows.length; e++) {
            for (int m = 0; m < measures.size(); m++) {
                rows[e][m] = (float) epochs.get(e).value(measures.get(m));
            }
        }
        return rows;
    }

    @SuppressWarnings("EnumOrdinal")
    private static int index(SwayMeasure measure) {
        return measure.ordinal();
    }
}
