package dev.brace.app.daemon.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SampleHistoryTest {
    @Test
    void keepsTheLatestSamplesAndAMarginFromTheWriter() {
        SampleHistory history = new SampleHistory(8, 2);
        for (int i = 0; i < 21; i++) {
            history.push(i / 10.0, new double[] {i, -i});
        }
        assertThat(history.count()).isEqualTo(21);
        assertThat(history.oldest()).isEqualTo(15);
        assertThat(history.timeS(15)).isEqualTo(1.5);
        assertThat(history.value(20, 1)).isEqualTo(-20);
    }
}
