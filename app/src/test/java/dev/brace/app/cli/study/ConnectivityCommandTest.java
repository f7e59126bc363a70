package dev.brace.app.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.CliResult;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(180)
class ConnectivityCommandTest {
    @TempDir
    Path folder;

    @Test
    void findsAmplitudeCoupledRhythmsInOneGroupAndNamesTheirBands() throws IOException {
        JsonNode json = runStudy(true);
        assertThat(json.get("difference_found").asBoolean()).isTrue();
        assertThat(json.get("accuracy").asDouble()).isGreaterThan(0.9);
        String[] pair = Files.readAllLines(folder.resolve("out/correlations.csv"))
                .get(1)
                .split(",| to ", -1);
        assertThat(Double.parseDouble(pair[0])).isBetween(4.0, 11.0);
        assertThat(Double.parseDouble(pair[2])).isBetween(16.0, 27.0);
        assertThat(folder.resolve("out").toFile().list())
                .containsOnly(
                        "results.json",
                        "report.html",
                        "figures",
                        "scores.csv",
                        "correlations.csv",
                        "maps.csv",
                        "recordings.csv");
        assertThat(folder.resolve("out/report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("&lt;b&gt;")
                .doesNotContain("NaN", "<b>");
    }

    @Test
    void findsNoDifferenceBetweenEqualGroups() throws IOException {
        JsonNode json = runStudy(false);
        assertThat(json.get("difference_found").asBoolean()).isFalse();
        assertThat(json.get("folds").findValues("held_out").stream()
                        .mapToInt(JsonNode::size)
                        .sum())
                .isEqualTo(14);
    }

    @ParameterizedTest
    @CsvSource({
        "A-x B-x, 30, --seed=1, 1, nothing to compare",
        "A-x A-y, 30, --seed=1, 1, Add other people",
        "A-x B-x B-y, 30, --seed=1, 1, only one person has the condition",
        "A-x A-y B-x B-y, 30, --channel=Oz, 1, one of these: Cz",
        "A-x A-y B-x B-y, 10, --seed=1, 1, too short",
        "A-x B-y, 1, --depth=9, 2, from 3 to 8"
    })
    void badInputIsExplainedAndWritesNoFiles(String rows, int seconds, String option, int exit, String message)
            throws IOException {
        StringBuilder table = new StringBuilder();
        for (String row : rows.split(" ", -1)) {
            table.append(writeRecording(row, seconds, false) + "," + row.replace('-', ',') + "\n");
        }
        CliResult outcome = run(table, option);
        assertThat(outcome.exitCode()).isEqualTo(exit);
        assertThat(outcome.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private JsonNode runStudy(boolean coupledInOneGroup) throws IOException {
        StringBuilder table = new StringBuilder();
        for (int p = 0; p < 14; p++) {
            table.append(
                    writeRecording("p" + p, 120, coupledInOneGroup && p < 7) + ",p" + p + (p < 7 ? ",a\n" : ",<b>\n"));
        }
        CliResult outcome = run(table, "--shuffles=99");
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return new ObjectMapper().readTree(outcome.out());
    }

    private CliResult run(CharSequence rows, String option) throws IOException {
        Path table = Files.writeString(folder.resolve("cohort.csv"), "file,person,condition\n" + rows);
        return CliResult.run(
                new ConnectivityCommand(), table, "--rate", 128, "--json", "--out", folder.resolve("out"), option);
    }

    /**
     * Writes noise plus rhythms at 6.5 and 21.5 Hz whose amplitudes change every 4 s. Coupling the amplitudes changes
     * no band's power.
     */
    private String writeRecording(String name, int seconds, boolean coupled) throws IOException {
        Random random = new Random(new SplittableRandom(name.hashCode()).nextLong());
        StringBuilder csv = new StringBuilder("Cz\n");
        for (int from = 0; from < 128 * seconds; from += 512) {
            double slow = 10 * random.nextDouble();
            double other = 10 * random.nextDouble();
            for (int i = from; i < from + 512; i++) {
                double phase = 2 * Math.PI * i / 128;
                double value = slow * Math.sin(6.5 * phase) + (coupled ? slow : other) * Math.sin(21.5 * phase);
                csv.append((float) (value + 3 * random.nextGaussian())).append('\n');
            }
        }
        Files.writeString(folder.resolve(name + ".csv"), csv);
        return name + ".csv";
    }
}
