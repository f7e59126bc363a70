package dev.brace.app.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.CliResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class ClassifyCommandTest {
    private static final int RATE_HZ = 100;

    @TempDir
    Path folder;

    /**
     * Writes 30 s of noise with a rhythm on Cz that stops for a second at each marker, and returns its row of the
     * table. Fz is flat.
     */
    private String writeRecording(String condition, double rhythmHz) throws IOException {
        Random random = new Random(condition.hashCode());
        StringBuilder csv = new StringBuilder("time,Cz,Pz,Fz,marker\n");
        for (int i = 0; i < 30 * RATE_HZ; i++) {
            double rhythm = i % 250 < RATE_HZ ? 0 : 20 * Math.sin(2 * Math.PI * rhythmHz * i / RATE_HZ);
            csv.append((double) i / RATE_HZ + "," + (rhythm + random.nextGaussian()) + ","
                    + (i == 2950 ? "NaN" : random.nextGaussian()) + ",7," + (i % 250 == 0 ? "fall" : "") + "\n");
        }
        Files.writeString(folder.resolve(condition + ".csv"), csv);
        return condition + ".csv,ann," + condition + "\n";
    }

    private Path writeTable() throws IOException {
        return Files.writeString(
                folder.resolve("table.csv"),
                "file,person,condition\n" + writeRecording("slow", 6) + writeRecording("calm", 10)
                        + writeRecording("tense", 20));
    }

    private CliResult classify(Path table, String out, String flags) {
        return CliResult.run(
                new ClassifyCommand(),
                Stream.concat(Stream.of(table, "--json", "--out", folder.resolve(out)), Stream.of(flags.split(" ")))
                        .toArray());
    }

    private JsonNode classifyToJson(Path table, String out, String flags) throws IOException {
        CliResult outcome = classify(table, out, flags);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return new ObjectMapper().readTree(outcome.out());
    }

    @Test
    void classifiesThreeRhythmsAndWritesEveryFile() throws IOException {
        JsonNode json = classifyToJson(writeTable(), "out", "--classifiers svm,knn --select 5");
        assertThat(json.at("/classifiers/0/accuracy").asDouble()).isGreaterThan(0.9);
        assertThat(json.at("/classes/2").toString()).isEqualTo("{\"name\":\"tense\",\"segments\":14}");
        assertThat(json.get("notes").toString())
                .contains("Constant features are never selected", "is flat on Fz", "1 more met an end");
        assertThat(Files.readAllLines(folder.resolve("out/features.csv")))
                .hasSize(1 + 3 * 14)
                .allMatch(line ->
                        line.split(",").length == 5 + json.get("features").asInt());
        assertThat(folder.resolve("out").toFile().list()).hasSize(10).contains("report.html", "roc.csv", "figures");
    }

    @Test
    void conditionsCanBeMergedOrLeftOut() throws IOException {
        assertThat(classifyToJson(writeTable(), "a", "--classifiers knn --class easy=SLOW,calm --class tense")
                        .get("classes"))
                .map(c -> c.get("name").asText() + c.get("segments"))
                .containsExactly("easy28", "tense14");
        assertThat(classifyToJson(writeTable(), "b", "--classifiers knn --class tense --class slow")
                        .get("classes"))
                .hasSize(2);
    }

    @Test
    void fallsPresetSeparatesMarkersFromTheTimeBetweenThem() throws IOException {
        JsonNode json = classifyToJson(
                writeTable(), "out", "--preset anticipated-falls --channels cz,pz --event FALL --by-marker --length 1");
        assertThat(json.get("ica").asText()).isEqualTo("sobi");
        assertThat(json.get("features").asInt()).isEqualTo(6);
        assertThat(json.at("/classifiers/1/name").asText()).isEqualTo("forest");
        assertThat(json.at("/classifiers/1/accuracy").asDouble()).isGreaterThan(0.9);
    }

    /** Each person has two files of each class, so one file is a part of a test fold in either design. */
    @ParameterizedTest
    @ValueSource(strings = {"--blocks 2", "--folds person"})
    void changingTestDataChangesNothingThatTheFoldLearns(String folds) throws IOException {
        StringBuilder rows = new StringBuilder("file,person,condition\n");
        for (String name :
                List.of("ann-a-1", "ann-a-2", "ann-b-1", "ann-b-2", "bob-a-1", "bob-a-2", "bob-b-1", "bob-b-2")) {
            writeBlinks(name, 1);
            rows.append(name + ".csv," + name.substring(0, 5).replace('-', ',') + "\n");
        }
        Path table = Files.writeString(folder.resolve("table.csv"), rows);
        String flags = "--ica sobi --length 1 --features statistics --classifiers svm " + folds;
        assertThat(classifyToJson(table, "before", flags).get("notes").toString())
                .containsPattern("in each fold: [1-9]");
        writeBlinks("ann-a-1", 3);
        classifyToJson(table, "after", flags);
        for (String file : List.of("features.csv", "predictions.csv")) {
            assertThat(rowsOf("after/" + file, "ann-b-1")).hasSize(8).isEqualTo(rowsOf("before/" + file, "ann-b-1"));
        }
        // A fold that trains on the changed file does clean differently.
        String trainedOnIt = folds.contains("person") ? "bob-b-1" : "ann-b-2";
        assertThat(rowsOf("after/features.csv", trainedOnIt)).isNotEqualTo(rowsOf("before/features.csv", trainedOnIt));
    }

    /** Writes 8 s of noise with a blink every two seconds, which is {@code leftGain} times larger on the left. */
    private void writeBlinks(String name, double leftGain) throws IOException {
        Random random = new Random(name.hashCode());
        StringBuilder csv = new StringBuilder("time,Fp1,Fp2,Cz,Pz,Oz\n");
        for (int i = 0; i < 8 * RATE_HZ; i++) {
            double blink = 100 * Math.exp(-Math.pow((i % 200 - 50) / 10.0, 2));
            csv.append((double) i / RATE_HZ);
            for (double gain : new double[] {leftGain, 1, 0.1, 0, 0}) {
                csv.append(',').append(gain * blink + random.nextGaussian());
            }
            csv.append('\n');
        }
        Files.writeString(folder.resolve(name + ".csv"), csv);
    }

    private List<String> rowsOf(String csv, String recording) throws IOException {
        return Files.readAllLines(folder.resolve(csv)).stream()
                .filter(row -> row.contains(recording))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--folds person | 1 | one person only, ann",
                "--length 30 | 1 | the class 'slow' is empty",
                "--length 8 | 1 | ann has 3 segments of 'slow', too few",
                "--channels Fz | 1 | every feature is constant",
                "--channels Oz | 1 | no EEG channel 'Oz'",
                "--class calm | 1 | needs 2, 3 or 4 classes",
                "--class calm --class x=fast | 1 | 'fast', which no recording has",
                "--class calm --class x=calm | 1 | named twice",
                "--event trip | 1 | Give --event one of 'fall'",
                "--segments gait | 1 | no vertical force",
                "--segments gait --save never.model | 1 | --unstable to name some",
                "--save never.model | 2 | Add --segments gait",
                "--segments marker | 2 | need --event",
                "--from 1 | 2 | --from counts from a marker",
                "--length NaN | 2 | 0.1 to 30 s"
            },
            quoteCharacter = '"')
    void badInputIsExplainedAndWritesNoFiles(String flags, int exit, String message) throws IOException {
        CliResult outcome = classify(writeTable(), "out", flags);
        assertThat(outcome.err()).contains(message);
        assertThat(outcome.exitCode()).isEqualTo(exit);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void classifiesRealEyesOpenAndClosedButNotShuffledLabels() throws IOException {
        Path rest = Path.of(System.getProperty("brace.root"), "../shared/data/rest");
        assumeTrue(Files.exists(rest), "needs " + rest);
        StringBuilder rows = new StringBuilder("file\tperson\tcondition\n");
        for (String person : List.of("S001", "S002", "S003")) {
            for (String eyes : List.of("open", "closed")) {
                rows.append(rest.resolve(person + "-eyes-" + eyes + ".edf") + "\t" + person + "\t" + eyes + "\n");
            }
        }
        Path table = Files.writeString(folder.resolve("rest.tsv"), rows);
        assertThat(classifyToJson(table, "real", "--classifiers svm")
                        .at("/classifiers/0/mean_accuracy")
                        .asDouble())
                .isGreaterThan(0.9);
        assertThat(classifyToJson(table, "chance", "--classifiers svm --shuffle")
                        .at("/classifiers/0/accuracy")
                        .asDouble())
                .isBetween(0.38, 0.62);
    }
}
