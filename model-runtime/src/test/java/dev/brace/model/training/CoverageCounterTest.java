package dev.brace.model.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.model.AlertKind;
import dev.brace.model.Coverage;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.metrics.ScoreSeries;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoverageCounterTest {
    /** One file of 20 s is scored from 0.25 s on, with a gap from 8 to 10 s. */
    private static final Dataset DATASET =
            new Dataset(List.of(), List.of(), new double[0], new double[0], List.of(new Dataset.FileSpan("a", 0, 20)));

    private static final double[] ONSETS_S = {0.1, 4, 7.9, 9, 19.8};

    @Test
    void eachUnseenMissIsGivenItsCause() {
        Coverage coverage = CoverageCounter.count(DATASET, ONSETS_S, List.of(scores(8, 10)), new double[0], 0);
        assertThat(List.of(coverage.settling(), coverage.atGaps(), coverage.atFileEnds()))
                .containsExactly(1, 2, 1);
        assertThat(coverage.baselineS()).isCloseTo((4 - 1.1) + (7.9 - 5) + (19.8 - 10), within(0.02));
    }

    @Test
    void aDetectedEventIsNoMiss() {
        assertThat(CoverageCounter.count(DATASET, ONSETS_S, List.of(scores(8, 10)), new double[] {0.3, 7.95, 19.9}, 0)
                        .describeMisses(AlertKind.PERTURBATION))
                .isEqualTo(
                        "perturbation alerts missed 1 event(s) for a mechanical reason: 1 at a gap or a fault in the signal.");
    }

    @Test
    void anotherInputCoversAGap() {
        assertThat(CoverageCounter.count(DATASET, ONSETS_S, List.of(scores(8, 10), scores(14, 15)), new double[0], 0)
                        .atGaps())
                .isZero();
    }

    private static ScoreSeries scores(double gapFromS, double gapToS) {
        double[] timesS = IntStream.range(25, 2000)
                .mapToDouble(step -> step / 100.0)
                .filter(timeS -> timeS < gapFromS || timeS >= gapToS)
                .toArray();
        return new ScoreSeries(timesS, new float[timesS.length]);
    }
}
