package dev.brace.io.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.StreamSamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingRowsTest {
    private static final int ROWS = 6000;

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"100, 0.005", "100, 0.02", "100, 0.1", "100, 0.3", "100, 0.5", "256, 0.05", "256, 0.3", "1000, 0.3"})
    void rowsThatAreMissingAtRandomChangeNeitherTheRateNorTheOtherTimes(int rateHz, double lostShare)
            throws IOException {
        double[] timesS = IntStream.range(0, ROWS)
                .filter(i -> i == 0 || random.nextDouble() > lostShare)
                .mapToDouble(i -> Math.rint(1e3 * i / rateHz) / 1e3)
                .toArray();
        try (Recording recording = open(timesS)) {
            assertThat(recording.streams().get(0).rateHz()).isCloseTo(rateHz, within(0.002 * rateHz));
            assertThat(StreamSamples.of(recording, 0).timesS()).containsExactly(timesS, within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.002", "1, 0.009", "4, 0.0005", "10, 0.0005", "15, 0.005"})
    void jitterAndPacketsAreNotTakenForMissingRows(int packetRows, double jitterS) throws IOException {
        double[] timesS = IntStream.range(0, ROWS)
                .mapToDouble(i -> (i - i % packetRows) * 0.01 + jitterS * random.nextDouble())
                .toArray();
        try (Recording recording = open(timesS)) {
            assertThat(recording.streams().get(0).rateHz()).isEqualTo(100);
            assertThat(StreamSamples.of(recording, 0).timesS())
                    .containsExactly(
                            IntStream.range(0, ROWS).mapToDouble(i -> i * 0.01).toArray(), within(1e-3));
        }
    }

    private Recording open(double[] timesS) throws IOException {
        String rows = Arrays.stream(timesS).mapToObj(timeS -> timeS + ",0.5\n").collect(Collectors.joining());
        return RecordingFiles.open(Files.writeString(folder.resolve("a.csv"), "time [s],acc_x\n" + rows));
    }
}
