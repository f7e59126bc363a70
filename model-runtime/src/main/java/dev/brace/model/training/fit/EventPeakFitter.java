package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.detector.body.DisturbanceMeter;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Measures how large the calibration's events were in one body input, so that an alert can give a size. */
final class EventPeakFitter {
    private static final int STEPS_BEFORE = 10;
    private static final int STEPS_AFTER = 30;

    /**
     * Events that are not this many times the baseline's larger steps are sized by the gait, as on a treadmill's belts.
     */
    private static final double MIN_CONTRAST = 2;

    private static final double LARGER_STEPS_QUANTILE = 0.95;

    private EventPeakFitter() {}

    /** Returns the median of the events' peaks, or 0 if they do not stand out. */
    static float fit(InputSeries series, float[] rms, int[] onsets, int[] baseline) {
        double[] step = new double[series.channels()];
        IntToDoubleFunction magnitude = i -> DisturbanceMeter.magnitude(series.read(i, step), rms);
        double peak = RowMatrices.median(Arrays.stream(onsets)
                .mapToDouble(onset -> IntStream.rangeClosed(Math.max(0, onset - STEPS_BEFORE), onset + STEPS_AFTER)
                        .mapToDouble(magnitude)
                        .max()
                        .orElseThrow())
                .toArray());
        double[] usual = Arrays.stream(baseline).mapToDouble(magnitude).sorted().toArray();
        return peak >= MIN_CONTRAST * usual[(int) (LARGER_STEPS_QUANTILE * (usual.length - 1))] ? (float) peak : 0;
    }
}
