package dev.brace.app.study.erp;

import dev.brace.dsp.evoked.EpochAverage;
import dev.brace.dsp.evoked.ErpComponent;
import dev.brace.dsp.evoked.StudentT;
import java.util.Arrays;

/**
 * Describes one peak of a condition's average. Its measurements are NaN unless a peak stands out from the noise.
 *
 * @param marginUv half the width of the amplitude's 95 % confidence interval
 */
record MeasuredPeak(String name, int sample, double latencyMs, double amplitudeUv, double errorUv, double marginUv) {

    /** A peak must exceed the RMS of the average's baseline by this factor. */
    static final int BASELINE_FACTOR = 3;

    /** This one-sided level is low because a peak is the best of several independent samples in its range. */
    static final double NOISE_PROBABILITY = 0.0025;

    static MeasuredPeak of(ErpComponent wave, ConditionAverage condition, ErpSettings settings, double[] timesMs) {
        EpochAverage mean = condition.grand().channel(settings.channel());
        double[] uv = mean.values();
        double baselineRmsUv = Math.sqrt(Arrays.stream(settings.baseline().indicesIn(timesMs))
                .mapToDouble(i -> uv[i] * uv[i])
                .average()
                .orElseThrow());
        int at = wave.findPeak(timesMs, uv).orElse(-1);
        return at >= 0
                        && Math.abs(uv[at])
                                > Math.max(
                                        BASELINE_FACTOR * baselineRmsUv,
                                        noiseLimitUv(condition, settings.channel(), at))
                ? new MeasuredPeak(wave.name(), at, timesMs[at], uv[at], mean.standardErrors()[at], mean.margin95(at))
                : new MeasuredPeak(wave.name(), -1, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    boolean found() {
        return sample >= 0;
    }

    /**
     * Returns how far the epochs' noise could move the average. A short baseline alone underestimates that, because it
     * misses slow drift.
     */
    private static double noiseLimitUv(ConditionAverage condition, String channel, int sample) {
        int people = condition.people().size();
        double variance = condition.people().stream()
                .mapToDouble(
                        person -> Math.pow(person.average().channel(channel).standardErrors()[sample] / people, 2))
                .sum();
        return StudentT.critical(NOISE_PROBABILITY, condition.epochs() - people) * Math.sqrt(variance);
    }
}
