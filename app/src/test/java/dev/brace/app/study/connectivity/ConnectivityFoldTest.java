package dev.brace.app.study.connectivity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.dsp.connectivity.PacketActivity;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConnectivityFoldTest {
    @Test
    void aHeldOutRecordingAffectsNeitherBasisNorPca() {
        List<PacketActivity> recordings = new ArrayList<>(
                IntStream.range(0, 5).mapToObj(seed -> activity(seed, 0)).toList());
        ConnectivityFold before = ConnectivityFold.of(recordings, List.of(4), 3);
        recordings.set(4, activity(9, 50));
        ConnectivityFold after = ConnectivityFold.of(recordings, List.of(4), 3);
        assertThat(after.basis()).isEqualTo(before.basis()).isNotEqualTo(PacketActivity.bestBasis(recordings));
        assertThat(Arrays.copyOf(after.scores(), 4)).isDeepEqualTo(Arrays.copyOf(before.scores(), 4));
    }

    @Test
    void aHeldOutConditionDoesNotAffectItsOwnPrediction() {
        List<ConnectivityFold> folds = List.of(ConnectivityFold.of(
                IntStream.range(0, 5).mapToObj(seed -> activity(seed, 0)).toList(), List.of(4), 3));
        assertThat(ConnectivityFold.predictOutOfFold(folds, new int[] {0, 0, 1, 1, 0}, 2)[4])
                .hasSize(2)
                .isEqualTo(ConnectivityFold.predictOutOfFold(folds, new int[] {0, 0, 1, 1, 1}, 2)[4]);
    }

    private static PacketActivity activity(int seed, double tone) {
        Random random = new Random(seed);
        double[] timesS = IntStream.range(0, 3000).mapToDouble(i -> i / 100.0).toArray();
        double[] values = Arrays.stream(timesS)
                .map(t -> random.nextGaussian() + tone * Math.sin(66 * t))
                .toArray();
        return PacketActivity.of(
                new Signal(List.of(new Channel("Cz", "EEG", "uV")), 100, timesS, new double[][] {values}), 6);
    }
}
