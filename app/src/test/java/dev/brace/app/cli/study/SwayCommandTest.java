package dev.brace.app.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.CliResult;
import dev.brace.app.cli.live.SimulateCommand;
import dev.brace.app.cli.model.DetectCommand;
import dev.brace.app.cli.options.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class SwayCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void recoversTheSimulatedRelationAndSavesAPredictorThatDetectRuns() throws IOException {
        Path first = simulateStanding(1, 150, true);
        JsonNode found = runStudy(first, simulateStanding(2, 150, true), "--feet", "-11,11");
        assertThat(found.at("/relation/found").asBoolean()).isTrue();
        assertThat(found.at("/recordings/0/eeg/n1_before_turn_ms").asDouble()).isCloseTo(164, within(15.0));
        assertThat(found.at("/predictors/time_to_boundary/auc").asDouble()).isGreaterThan(0.9);
        assertThat(found.at("/predictors/head/auc").asDouble()).isLessThan(0.75);
        assertThat(detectAlertTimesS(
                        first,
                        "--feet",
                        "-11,11",
                        "--sway-predictor",
                        found.get("predictor").asText()))
                .hasSizeBetween(10, 35);
        assertThat(detectAlertTimesS(first, "--feet", "11,-11"))
                .isNotEmpty()
                .containsExactly(
                        found.at("/recordings/0/alerts_s")
                                .valueStream()
                                .mapToDouble(JsonNode::asDouble)
                                .toArray(),
                        within(1e-5));
    }

    @Test
    void findsNoRelationInUnrelatedEegAndSaysWhoHasTooFewEpochs() throws IOException {
        JsonNode found = runStudy(simulateStanding(1, 90, false), simulateStanding(2, 90, false));
        assertThat(found.at("/relation/p").asDouble()).isGreaterThan(0.05);
        assertThat(found.has("predictor")).isFalse();
        assertThat(found.get("notes").toString()).contains("p1 has too few epochs");
    }

    @Test
    void onePersonIsDescribedButNotClassified() throws IOException {
        assertThat(runStudy(simulateStanding(1, 40, true)).get("notes").toString())
                .contains("they are one person's");
    }

    @ParameterizedTest
    @ValueSource(strings = {"01", "04", "07", "10", "13", "22"})
    void centreOfPressureMatchesThatReportedByARealPlate(String trial) throws IOException {
        Path file = realTrial(trial);
        runStudy(file);
        List<String> plateRows = Files.readAllLines(file);
        List<String> computedRows = Files.readAllLines(folder.resolve("out/sway-1.csv"));
        assertThat(computedRows).hasSameSizeAs(plateRows);
        for (int axis = 0; axis < 2; axis++) {
            assertThat(column(computedRows, ",", 1 + axis))
                    .containsExactly(column(plateRows, "\t", 7 + axis), within(0.001));
        }
    }

    private static double[] column(List<String> lines, String separator, int index) {
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(separator, -1)[index]))
                .toArray();
    }

    /** The expected values come from NumPy, on the file's own COP columns. */
    @Test
    void posturographyOfARealPlateAgreesWithNumPy() throws IOException {
        JsonNode found = runStudy(realTrial("01")).at("/recordings/0");
        Map.of(
                        "path_length_cm",
                        37.2114,
                        "mean_speed_cm_s",
                        0.62029,
                        "rms_cm",
                        0.34122,
                        "ellipse_area_cm2",
                        0.94391,
                        "mean_frequency_hz",
                        0.32058,
                        "side_rms_cm",
                        0.16922,
                        "side_speed_cm_s",
                        0.19185)
                .forEach((name, value) ->
                        assertThat(found.get(name).asDouble()).as(name).isCloseTo(value, within(1e-3 * value)));
    }

    private static Path realTrial(String trial) {
        Path file = Path.of(System.getProperty("brace.root"), "../shared/data/standing/BDS000" + trial + ".txt");
        assumeTrue(Files.exists(file), "needs the reference recordings");
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "Fz[N];My[Nm],3;1,the plate is unloaded",
        "Fz[N];Fx[N],700;1,needs Fz and My",
        "Cz[uV];Pz[uV],1;2,there is no force plate",
        "Fz[N];My[Nm],700;200,outside the feet"
    })
    void anUnusablePlateIsRefusedAndWritesNoFiles(String header, String row, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("plate.csv"), header + "\n" + (row + "\n").repeat(300));
        CliResult outcome = CliResult.run(
                new SwayCommand(), file, "--rate", 100, "--feet", "-11,11", "--out", folder.resolve("out"));
        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains(message, "plate.csv");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aRuleThatCannotRunHasNoAlertRateRatherThanZero() throws IOException {
        Path file = Files.writeString(folder.resolve("slow.csv"), "Fz[N];My[Nm]\n" + "700;1\n701;2\n".repeat(150));
        JsonNode found = runStudy(file, "--rate", 30);
        assertThat(found.get("notes").toString()).contains("the rule cannot run");
        assertThat(found.at("/recordings/0/alerts_per_min").isNull()).isTrue();
        assertThat(found.at("/recordings/0/path_length_cm").isNull())
                .as("without Mx")
                .isTrue();
    }

    @Test
    void aStoredPredictorStillOpensAndADamagedOrNewerOneDoesNot() throws Exception {
        Path stored = Path.of(getClass().getResource("/format-1.sway").toURI());
        Path file = simulateStanding(9, 30, true);
        assertThat(detectAlertTimesS(file, "--feet", "-11,11", "--sway-predictor", stored))
                .containsExactly(new double[] {2.26, 7, 12.31, 17.12, 22.14, 26.1}, within(0.005));
        String text = Files.readString(stored);
        Map.of(
                        "checksum is wrong",
                        text.replace("\"classes\":2", "\"classes\":3"),
                        "Update Brace",
                        text.replace("brace-sway 1", "brace-sway 2"),
                        "not a Brace sway predictor",
                        "brace-model 1")
                .forEach((message, altered) -> {
                    Path copy = folder.resolve(message);
                    OutputFiles.writeNew(copy, altered);
                    assertThat(CliResult.run(new DetectCommand(), file, "--feet", "-11,11", "--sway-predictor", copy)
                                    .err())
                            .contains(message + ".");
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"--json", "--feet=11", "--feet=-0.11,0.11", "--sway-predictor=a.sway"})
    void detectWithoutAModelOrACompleteRuleIsBadUsage(String flag) {
        assertThat(CliResult.run(new DetectCommand(), "a.xdf", flag).exitCode()).isEqualTo(2);
    }

    private Path simulateStanding(int person, int seconds, boolean related) throws IOException {
        Path file = Files.createDirectory(folder.resolve("p" + person)).resolve("stand.xdf");
        CliResult.run(
                new SimulateCommand(),
                "--standing",
                related ? "--json" : "--unrelated",
                "--person",
                person,
                "--duration",
                seconds,
                "--rate",
                125,
                "--out",
                file);
        return file;
    }

    private JsonNode runStudy(Object... args) throws IOException {
        CliResult outcome = CliResult.run(
                new SwayCommand(),
                Stream.concat(Stream.of(args), Stream.of("--json", "--out", folder.resolve("out")))
                        .toArray());
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return JSON.readTree(outcome.out());
    }

    private static double[] detectAlertTimesS(Object... args) throws IOException {
        CliResult outcome = CliResult.run(
                new DetectCommand(),
                Stream.concat(Stream.of(args), Stream.of("--json")).toArray());
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        List<JsonNode> alerts = JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(outcome.out())
                .readAll();
        assertThat(alerts).allMatch(alert -> alert.get("kind").asText().equals("instability"));
        return alerts.stream()
                .mapToDouble(alert -> alert.get("time_s").asDouble())
                .toArray();
    }
}
