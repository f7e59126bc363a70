package dev.brace.model.training;

import dev.brace.model.Coverage;
import dev.brace.model.Model;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.List;

/** Works out a {@link Coverage} from the times at which the inputs gave scores. */
public final class CoverageCounter {
    /** Scores that are further apart than this have a gap between them. No input settles so quickly. */
    private static final double MAX_STEP_S = 0.15;

    /** No input takes longer to make its first decision on a good signal. */
    private static final double MAX_SETTLING_S = 1.6;

    private CoverageCounter() {}

    /** Takes the scores of the inputs that can raise one kind of alert, and the alerts that they raised. */
    public static Coverage count(
            Dataset dataset, double[] onsetsS, List<ScoreSeries> scores, double[] alertsS, double earlyS) {
        TimeSpans decided = scores.stream().map(CoverageCounter::decided).reduce(TimeSpans.NONE, TimeSpans::plus);
        int settling = 0;
        int atGaps = 0;
        int atFileEnds = 0;
        for (Dataset.FileSpan file : dataset.parts()) {
            for (double onsetS : file.spans().filter(onsetsS)) {
                TimeSpans unseen =
                        TimeSpans.of(onsetS, onsetS + EventMetrics.HIT_S).minus(decided);
                if (unseen.seconds() < 0.5 / Model.RATE_HZ
                        || EventMetrics.of(alertsS, new double[] {onsetS}, earlyS, 1)
                                        .detected()
                                > 0) {
                    continue;
                }
                if (onsetS + EventMetrics.HIT_S > file.toS()) {
                    atFileEnds++;
                } else if (onsetS - file.fromS() < MAX_SETTLING_S
                        && TimeSpans.of(file.fromS(), onsetS).intersect(decided).seconds() == 0) {
                    settling++;
                } else {
                    atGaps++;
                }
            }
        }
        double baselineS = decided.minus(TimeSpans.around(onsetsS, earlyS, EventMetrics.AFTERMATH_S))
                .seconds();
        return new Coverage(Math.rint(100 * baselineS) / 100, settling, atGaps, atFileEnds);
    }

    private static TimeSpans decided(ScoreSeries scores) {
        double[] timesS = scores.timesS();
        TimeSpans spans = TimeSpans.NONE;
        int first = 0;
        for (int i = 1; i <= timesS.length; i++) {
            if (i == timesS.length || timesS[i] - timesS[i - 1] > MAX_STEP_S) {
                spans = spans.plus(TimeSpans.of(timesS[first], timesS[i - 1] + 1.0 / Model.RATE_HZ));
                first = i;
            }
        }
        return spans;
    }
}
