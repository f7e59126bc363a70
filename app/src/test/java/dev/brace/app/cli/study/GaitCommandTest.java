package dev.brace.app.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.app.cli.live.SimulateCommand;
import dev.brace.app.cli.model.DetectCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class GaitCommandTest {
    @TempDir
    Path folder;

    @Test
    void findsThe46StrikesOnARealTreadmill() throws IOException {
        Path file = Path.of(System.getProperty("brace.root"), "../shared/data/gait/treadmill-grf.csv");
        assumeTrue(Files.exists(file), "the reference recordings are absent");

        JsonNode json = runToJson(file);

        assertThat(json.get("heel_strikes_s")).hasSize(46);
        assertThat(json.at("/feet/0/strides").asInt()).isEqualTo(45);
        assertThat(json.at("/feet/0/stride_s").asDouble()).isCloseTo(1.2, within(0.01));
        assertThat(Files.readAllLines(folder.resolve("out/cycles.csv")))
                .hasSize(46)
                .allMatch(line -> line.split(",", -1).length == 103);
    }

    @Test
    void aSavedModelAlertsInTheUnstableBoutOfAnotherWalk() throws IOException {
        simulate("stable", 1, 200);
        simulate("unstable", 2, 200);
        Path table = Files.writeString(
                folder.resolve("walks.csv"), "file,person,condition\nstable.xdf,p,stable\nunstable.xdf,p,unstable\n");
        Path model = folder.resolve("p.gait");
        CliResult saved = CliResult.run(
                new Brace(),
                "study",
                "classify",
                table,
                "--preset=gait-stability",
                "--classifiers=xgboost",
                "--blocks=2",
                "--save",
                model,
                "--out",
                folder.resolve("out"));
        assertThat(saved.exitCode()).as(saved.err()).isZero();

        CliResult found =
                CliResult.run(new DetectCommand(), simulate("alternating", 3, 60), "--gait-model", model, "--json");

        assertThat(found.out().lines()).hasSize(1);
        JsonNode alert = new ObjectMapper().readTree(found.out());
        assertThat(alert.get("kind").asText()).isEqualTo("instability");
        assertThat(alert.get("time_s").asDouble()).isBetween(30.0, 40.0);
    }

    @Test
    void twoBeltsShowThatUnstableStridesAreShorterAndVaryMore() throws IOException {
        List<JsonNode> walks = new ArrayList<>();
        for (String gait : List.of("stable", "unstable")) {
            walks.add(new ObjectMapper()
                    .readTree(CliResult.run(
                                    new GaitCommand(), simulate(gait, 1, 60), "--json", "--out", folder.resolve(gait))
                            .out()));
        }
        assertThat(walks).allSatisfy(json -> {
            assertThat(json.findValuesAsText("channel")).containsExactly("Fz1", "Fz2");
            assertThat(json.at("/feet/1/stance_percent").asDouble()).isCloseTo(61, within(2.0));
            assertThat(json.get("eeg_cycles").asInt()).isGreaterThan(45);
        });
        assertThat(walks.get(1).at("/feet/0/stride_s").asDouble())
                .isLessThan(walks.get(0).at("/feet/0/stride_s").asDouble());
        assertThat(walks.get(1).at("/feet/0/cv_percent").asDouble())
                .isGreaterThan(1.5 * walks.get(0).at("/feet/0/cv_percent").asDouble());
    }

    @ParameterizedTest
    @CsvSource({"Heel Z [mm],1000", "HEEL_Z (m),1"})
    void findsHeelStrikesFromAHeelMarkerInAnyUnit(String heading, double perMetre) throws IOException {
        Path file = writeCsv(heading, t -> perMetre * (0.05 + 0.2 * Math.abs(Math.sin(Math.PI * t / 1.25))));
        assertThat(runToJson(file, "--heel", "heel z").get("heel_strikes_s"))
                .extracting(JsonNode::asDouble)
                .containsExactly(1.25, 2.5, 3.75, 5.0, 6.25, 7.5, 8.75);
    }

    @ParameterizedTest
    @CsvSource({
        "Fz [N],0,3,10,,is unloaded",
        "Fz [N],700,200,10,,carries both feet",
        "Fz [N],0,700,2,,too few strides",
        "Cz [uV],0,30,10,,has no vertical force",
        "Fz [N],0,700,10,--force=Fz2,has no channel 'Fz2'. It has Fz",
        "heel,0,100,10,--heel=heel,--heel-unit",
        "heel [mm],0,9,10,--heel=heel,moves by only"
    })
    void inputWithoutStridesIsExplained(
            String heading, double base, double size, double untilS, String flag, String message) throws IOException {
        Path file = writeCsv(heading, t -> base + (t < untilS ? size * Math.max(0, Math.sin(6 * t)) : 0));
        CliResult outcome = run(file, Stream.ofNullable(flag).toArray(String[]::new));
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private Path simulate(String gait, int seed, int durationS) {
        Path file = folder.resolve(gait + ".xdf");
        CliResult.run(
                new SimulateCommand(),
                "--gait",
                gait,
                "--seed",
                seed,
                "--duration",
                durationS,
                "--channels=16",
                "--rate=125",
                "--out",
                file);
        return file;
    }

    private Path writeCsv(String heading, DoubleUnaryOperator value) throws IOException {
        return Files.writeString(
                folder.resolve("walk.csv"),
                IntStream.range(0, 1000)
                        .mapToObj(i -> i / 100.0 + "," + value.applyAsDouble(i / 100.0))
                        .collect(Collectors.joining("\n", "time [s]," + heading + "\n", "\n")));
    }

    private CliResult run(Path file, String... flags) {
        return CliResult.run(
                new GaitCommand(),
                Stream.concat(Stream.of(file, "--json", "--out", folder.resolve("out")), Stream.of(flags))
                        .toArray());
    }

    private JsonNode runToJson(Path file, String... flags) throws IOException {
        CliResult outcome = run(file, flags);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return new ObjectMapper().readTree(outcome.out());
    }
}
