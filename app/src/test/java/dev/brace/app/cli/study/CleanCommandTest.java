package dev.brace.app.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.CliResult;
import dev.brace.app.cli.live.SimulateCommand;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.spectrum.PowerSpectrum;
import dev.brace.io.format.RecordingFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(600)
class CleanCommandTest {
    private static final String CAP = "Fp1,Fp2,F3,F4,C3,C4,P3,P4";

    @TempDir
    Path folder;

    private CliResult clean(Path file, String options) {
        Stream<Object> fixed = Stream.of(file, "--json", "--out", folder.resolve("out"));
        return CliResult.run(
                new CleanCommand(),
                Stream.concat(fixed, Stream.of(options.split(" "))).toArray());
    }

    private JsonNode cleanToJson(Path file, String options) throws IOException {
        CliResult outcome = clean(file, options);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return new ObjectMapper().readTree(outcome.out());
    }

    private Path simulateWalk() {
        Path file = folder.resolve("walk.xdf");
        CliResult.run(new SimulateCommand(), "--out", file, "--duration", 60, "--rate", 125, "--interval", 10);
        return file;
    }

    /**
     * Writes one shared signal plus noise on every channel. Each of the last {@code channelsWithNan} channels has one
     * sample that is not a number.
     */
    private Path writeCsv(String labels, int seconds, int channelsWithNan) throws IOException {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("time," + labels.replace(",", " (uV),") + " (uV)\n");
        for (int t = 0; t < 100 * seconds; t++) {
            csv.append(t / 100.0);
            double shared = 10 * random.nextGaussian();
            for (int c = 0; c < 8; c++) {
                csv.append(',')
                        .append(
                                t == 300 && c >= 8 - channelsWithNan
                                        ? Double.NaN
                                        : shared * (c - 3.5) + random.nextGaussian());
            }
            csv.append('\n');
        }
        return Files.writeString(folder.resolve("table.csv"), csv);
    }

    private static Recording open(Path file) {
        return RecordingFiles.open(file, OptionalDouble.empty());
    }

    private static Signal readEeg(Path file) {
        try (Recording recording = open(file)) {
            return Signal.read(recording, Sensor.EEG);
        }
    }

    @Test
    void everyIcaRemovesTheSimulatedBlinksAndAllButTheEegIsCopied() throws IOException {
        Path walk = simulateWalk();
        JsonNode methods = cleanToJson(walk, "--seed 1").get("methods");

        assertThat(methods.findValuesAsText("method")).containsExactly("infomax", "fastica", "sobi", "asr");
        for (int m = 0; m < 3; m++) {
            assertThat(methods.get(m).get("components"))
                    .filteredOn(component -> component.get("removed").asBoolean())
                    .extracting(component -> component.get("kind").asText())
                    .contains("eye");
        }
        assertThat(folder.resolve("out/report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("1: eye 1.00, removed");
        try (Recording before = open(walk);
                Recording after = open(folder.resolve("out/cleaned.xdf"))) {
            assertThat(after.streams()).hasSize(3).containsAll(before.streams().subList(1, 3));
            assertThat(after.markers()).isNotEmpty().isEqualTo(before.markers());
            assertThat(Signal.read(after, Sensor.IMU).values())
                    .isDeepEqualTo(Signal.read(before, Sensor.IMU).values());
        }
    }

    @Test
    void userOverridesComponentScoresAndLaplacianIsSavedAsEeg() throws IOException {
        JsonNode components = cleanToJson(
                        simulateWalk(), "--method SOBI --no-compare --asr-first --keep 1 --remove 3 --laplacian")
                .at("/methods/0/components");

        assertThat(components.findValuesAsText("removed")).startsWith("false", "false", "true");
        assertThat(components.findValuesAsText("by_hand")).startsWith("true", "false", "true");
        assertThat(readEeg(folder.resolve("out/cleaned.xdf")).channels())
                .hasSize(16)
                .allMatch(c -> c.unit().endsWith("/cm^2"));
    }

    @Test
    void aChannelWithAMissingSampleIsInterpolated() throws IOException {
        assertThat(cleanToJson(writeCsv(CAP, 12, 1), "--method none")
                        .at("/bad_channels/0/label")
                        .asText())
                .isEqualTo("P4");
        assertThat(RowMatrices.allFinite(
                        readEeg(folder.resolve("out/cleaned.xdf")).values()))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "Fp1, 5, 0, --seed 1, 1, 5.0 s",
        "Fp1, 12, 8, --seed 1, 1, the first at 3.00 s",
        "E1, 12, 0, --laplacian, 1, none is known for E1",
        "Fp1, 12, 0, --remove 8, 1, from 1 to 7",
        "Fp1, 12, 0, --remove 2 --keep 2, 2, both",
        "Fp1, 12, 0, --threshold 90, 2, from 0 to 1",
        "Fp1, 12, 0, --method asr --keep 1, 2, need components"
    })
    void badInputIsExplainedAndWritesNoFiles(
            String first, int seconds, int channelsWithNan, String options, int exit, String message)
            throws IOException {
        CliResult outcome = clean(writeCsv(CAP.replace("Fp1", first), seconds, channelsWithNan), options);

        assertThat(outcome.err()).contains(message);
        assertThat(outcome.exitCode()).isEqualTo(exit);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    /**
     * Alpha may fall by 10 % over the whole minute. S003 misses that target, because its blinks have 8-13 Hz power of
     * their own, so its limit is what MNE 1.3 loses: the median of three seeds of extended Infomax, without the
     * matching components.
     */
    @ParameterizedTest
    @CsvSource({"S001, 0.9", "S002, 0.9", "S003, 0.774"})
    void realBlinksShrinkAndOccipitalAlphaStays(String person, double leastAlphaShare) throws IOException {
        Path file = Path.of(System.getProperty("brace.root"), "../shared/data/rest", person + "-eyes-open.edf");
        assumeTrue(Files.exists(file), "needs the reference recordings");
        cleanToJson(file, "--no-compare");
        Signal raw = readEeg(file);
        double[][] average = new double[64][64];
        for (int c = 0; c < 64; c++) {
            Arrays.fill(average[c], -1.0 / 64);
            average[c][c]++;
        }
        Signal before = raw.withValues(RowMatrices.multiply(average, raw.values()));
        Signal after = readEeg(folder.resolve("out/cleaned.xdf"));

        double[] eyes = forehead(before);
        int[] blinks = IntStream.range(80, eyes.length - 240)
                .filter(t -> eyes[t] > 60 && Arrays.stream(eyes, t - 80, t + 80).allMatch(v -> v <= eyes[t]))
                .toArray();
        int[] blinkFree = IntStream.iterate(80, t -> t < eyes.length - 320, t -> t + 80)
                .filter(t -> Arrays.stream(eyes, t - 40, t + 200).allMatch(v -> Math.abs(v) < 60))
                .toArray();
        assertThat(blinkAmplitude(forehead(after), blinks) / blinkAmplitude(eyes, blinks))
                .isLessThan(0.2);
        int[] start = {0};
        assertThat(alphaPower(after, start, raw.samples()) / alphaPower(before, start, raw.samples()))
                .isBetween(leastAlphaShare, 1.1);
        assertThat(alphaPower(after, blinkFree, 160) / alphaPower(before, blinkFree, 160))
                .isBetween(0.9, 1.1);
    }

    private static double[] forehead(Signal eeg) {
        Signal pair = eeg.pickChannels(
                eeg.findChannel("Fp1").orElseThrow(), eeg.findChannel("Fp2").orElseThrow());
        double[][] mean = RowMatrices.multiply(new double[][] {{0.5, 0.5}}, pair.values());
        return ZeroPhaseFilter.apply(mean, eeg.rateHz(), List.of(FilterSpec.bandPass(4, 1, 10)))[0];
    }

    private static double blinkAmplitude(double[] forehead, int[] blinks) {
        double[] mean = new double[96];
        Arrays.stream(blinks)
                .forEach(t ->
                        RowMatrices.addScaled(mean, 1.0 / blinks.length, Arrays.copyOfRange(forehead, t - 48, t + 48)));
        Arrays.sort(mean);
        return mean[mean.length - 1] - mean[0];
    }

    private static double alphaPower(Signal eeg, int[] starts, int samples) {
        return Stream.of("O1", "Oz", "O2")
                .map(label -> eeg.values()[eeg.findChannel(label).orElseThrow()])
                .flatMapToDouble(row -> Arrays.stream(starts)
                        .mapToDouble(t -> PowerSpectrum.welch(Arrays.copyOfRange(row, t, t + samples), 160, 320)
                                .bandPower(8, 13)))
                .sum();
    }
}
