package dev.brace.model.training.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InputSeriesTest {
    /** A slip may be no stronger than a heel strike. The knock must be left out even so, and the heel strikes kept. */
    @Test
    void onlyAJoltThatStandsOutFromTheGaitIsLeftOut() {
        float[] values = new float[2000];
        IntStream.range(0, 20).forEach(stride -> values[100 * stride + 50] = 6);
        values[1000] = 10;
        InputSeries series = new InputSeries(new double[2000], new int[2000], values, new float[0], 1, 0);
        int[] steps = IntStream.range(0, 2000).toArray();

        assertThat(series.awayFromJolts(steps, 20))
                .hasSize(1880)
                .contains(979, 1100)
                .doesNotContain(980, 1099);
        assertThat(series.awayFromJolts(steps, 120)).isEqualTo(steps);
    }
}
