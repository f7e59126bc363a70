package dev.brace.app.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.CliResult;
import dev.brace.app.cli.live.SimulateCommand;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class ErpCommandTest {
    @TempDir
    Path folder;

    @Test
    void findsTheSimulatedN1AndWritesEveryFile() throws IOException {
        Path walk = folder.resolve("walk.xdf");
        CliResult.run(new SimulateCommand(), "--out", walk, "--duration", 240, "--rate", 250, "--n1-latency", 130);
        assertThat(firstCondition(walk, "--event", "SLIP")
                        .at("/peaks/1/latency_ms")
                        .asDouble())
                .isCloseTo(130, within(10.0));
        assertThat(folder.resolve("out").toFile().list())
                .containsOnly(
                        "results.json",
                        "report.html",
                        "figures",
                        "peaks.csv",
                        "people.csv",
                        "epochs.csv",
                        "averages.csv");
        assertThat(folder.resolve("out/report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("N1 at 1", "Latency (ms)", "Single trials at Cz", "against trial number")
                .containsSubsequence(
                        "</h1>\n<p class=\"lead\">At Cz, the N1",
                        "<h2>Methods</h2>",
                        "--event SLIP --json",
                        "</pre>\n</body>")
                .doesNotContain("NaN,");
        assertThat(Files.readAllLines(folder.resolve("out/peaks.csv")).get(0))
                .startsWith("condition,peak,latency_ms,amplitude_uv,standard_error_uv");
    }

    @ParameterizedTest
    @CsvSource({"p1-a, p2-a, '', 2", "sub-01_a, sub-01_b, '', 1", "s1, s2, '', 1", "ann, bob, '--people=ann,bob', 2"})
    void peopleInOneFolderAreToldApartByNameOrOption(String first, String second, String option, int people)
            throws IOException {
        Stream<Object> fixed = Stream.of(
                writeTrials(first, 6, trial -> 10), writeTrials(second, 12, trial -> 30), "--event=a", "--band=0:0");
        JsonNode grand = firstCondition(Stream.concat(fixed, Stream.of(option).filter(text -> !text.isEmpty()))
                .toArray());
        assertThat(grand.get("people")).hasSize(people);
        assertThat(grand.at("/peaks/1/amplitude_uv").asDouble())
                .isCloseTo(people == 2 ? -20 : -(6 * 10 + 12 * 30) / 18.0, within(0.1));
    }

    @Test
    void aFileWithoutTheMarkerIsNamed() throws IOException {
        Path other = writeTrials("p2", 6, trial -> 10);
        Files.writeString(other, Files.readString(other).replace(",a\n", ",trip\n"));
        assertThat(study(writeTrials("p1", 6, trial -> 10), other, "--event=a")
                        .get("notes")
                        .toString())
                .contains("p2.csv has no marker 'a'", "'trip'");
    }

    @Test
    void aDipThatIsOnlyNoiseIsNoN1() throws IOException {
        JsonNode json = study(writeTrials("p1", 20, trial -> (trial % 2 == 0 ? 22 : -18)), "--event=a", "--band=0:0");
        assertThat(json.at("/conditions/0/peaks/1/amplitude_uv").isNull()).isTrue();
        assertThat(json.get("findings").asText()).contains("no N1 stands out");
    }

    /** Within 20 ms of its tip, the triangle's samples average 0.88 of its depth. */
    @Test
    void findsHabituationAndTheDifferenceBetweenConditions() throws IOException {
        JsonNode json = study(writeTrials("p1", 20, trial -> 40 - trial), "--event=a", "--event=b", "--band=0:0");
        assertThat(json.at("/conditions/0/trend/slope_uv_per_trial").asDouble()).isCloseTo(0.88, within(0.02));
        assertThat(json.get("findings").asText()).contains("the N1 shrinks", "a minus b differs", "60 to 240 ms");
        assertThat(json.at("/differences/0/design").asText()).isEqualTo("epochs");
    }

    /** Of the 32 ways to flip the signs of six people's differences, only the true one has them all alike. */
    @Test
    void severalPeopleAreComparedInPairs() throws IOException {
        List<Object> args = new ArrayList<>(List.of("--event=a", "--event=b", "--band=0:0"));
        for (int p = 0; p < 6; p++) {
            int depthUv = 20 + p;
            args.add(writeTrials("p" + p, 5, trial -> depthUv));
        }
        JsonNode difference = study(args.toArray()).at("/differences/0");
        assertThat(difference.get("units").asInt()).isEqualTo(6);
        assertThat(difference.findValues("p")).map(JsonNode::asDouble).contains(1.0 / 32);
    }

    /** Writes faint noise with a triangular dip 150 ms after each marker 'a', and nothing after each marker 'b'. */
    private Path writeTrials(String name, int trials, IntUnaryOperator depthUv) throws IOException {
        Random random = new Random(name.hashCode());
        StringBuilder csv = new StringBuilder("time,Cz,marker\n");
        for (int i = 0; i < 200 * trials + 100; i++) {
            double dip = depthUv.applyAsInt(i / 200) * Math.max(0, 1 - Math.abs(i % 200 - 65) / 10.0);
            String marker = i >= 200 * trials || i % 100 != 50 ? "" : i % 200 == 50 ? "a" : "b";
            csv.append(i / 100.0 + "," + (0.05 * random.nextGaussian() - dip) + "," + marker + "\n");
        }
        return Files.writeString(folder.resolve(name + ".csv"), csv);
    }

    @Test
    void eachPersonCountsOnceWhateverTheirRateAndEpochs() throws IOException {
        JsonNode grand = firstCondition(
                writeRecordingWithDips("ann", 100, 6, 10, ""),
                writeRecordingWithDips("bob", 200, 12, 30, ""),
                "--events",
                "{}.tsv",
                "--event",
                "slip",
                "--band",
                "0:0");
        assertThat(grand.get("epochs").asInt()).isEqualTo(18);
        assertThat(grand.at("/people/1/person").asText()).isEqualTo("bob");
        assertThat(grand.at("/peaks/1/latency_ms").asDouble()).isEqualTo(150);
        assertThat(grand.at("/peaks/1/amplitude_uv").asDouble()).isCloseTo(-20, within(1e-4));
        assertThat(grand.at("/peaks/1/standard_error_uv").asDouble()).isCloseTo(10, within(1e-4));
        // Student's t with one degree of freedom has its 97.5th percentile at 12.7062.
        assertThat(grand.at("/peaks/1/margin_95_uv").asDouble()).isCloseTo(127.062, within(1e-2));
        assertThat(grand.at("/peaks/0/latency_ms").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "900"})
    void aCorruptEpochIsLeftOut(String value) throws IOException {
        JsonNode grand = firstCondition(
                writeRecordingWithDips("ann", 100, 8, 10, value),
                "--events",
                "{}.tsv",
                "--event",
                "slip",
                "--band",
                "0:30");
        assertThat(grand.get("epochs").asInt()).isEqualTo(7);
        assertThat(grand.at("/peaks/1/amplitude_uv").asDouble()).isCloseTo(-10, within(0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--channel=Oz | 1 | one of these: Cz, Pz, Fz",
                "--channel=Fz | 1 | Fz is flat",
                "--event=trip | 1 | no marker is called",
                "--reject=1 | 1 | Of 6 markers, 6 were rejected",
                "--band=60:70 | 1 | half the sampling rate",
                "--band=1:50 | 1 | which is 50.0 Hz",
                "--people=a,b | 1 | one name for each file",
                "--band=30:1 | 2 | a low and a high",
                "--event=Slip | 2 | given twice",
                "--epoch=-100:600 | 2 | not inside the epoch",
                "--peak=X=1:2 | 2 | begins with P or N"
            })
    void badInputIsExplainedAndWritesNoFiles(String flag, int exit, String message) throws IOException {
        CliResult outcome =
                erp(writeRecordingWithDips("ann", 100, 6, 10, ""), "--events", "{}.tsv", "--event", "slip", flag);
        assertThat(outcome.err()).contains(message);
        assertThat(outcome.exitCode()).isEqualTo(exit);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"p1-trial.xdf, slip, 150", "p2-trial.vhdr, S1, 138"})
    void findsTheN1AddedToRealEeg(String file, String event, double latencyMs) throws IOException {
        assertThat(firstCondition(referenceFile("treadmill/" + file), "--event", event)
                        .at("/peaks/1/latency_ms")
                        .asDouble())
                .isCloseTo(latencyMs, within(10.0));
    }

    /**
     * The expected values come from MNE 1.3, without the EOG channels: {@code Epochs(raw, events, square, -.25, .75,
     * baseline=(-.25, 0), reject=dict(eeg=150e-6))}, and the average's {@code get_peak} at Cz. The second row follows
     * {@code filter(1, 30, method="iir")} and {@code set_eeg_reference()}.
     */
    @ParameterizedTest
    @CsvSource({"0:0, recorded, 68, 414.0625, 31.07568", "1:30, average, 77, 343.75, 9.10437"})
    void agreesWithMne(String band, String reference, int epochs, double latencyMs, double amplitudeUv)
            throws IOException {
        JsonNode square = firstCondition(
                referenceFile("formats/eeglab/eeglab_data.set"),
                "--event",
                "square",
                "--band",
                band,
                "--reference",
                reference,
                "--epoch",
                "-250:750",
                "--baseline",
                "-250:0",
                "--reject",
                150,
                "--peak",
                "P3=250:500");
        assertThat(square.get("epochs").asInt()).isEqualTo(epochs);
        assertThat(square.at("/peaks/0/latency_ms").asDouble()).isEqualTo(latencyMs);
        assertThat(square.at("/peaks/0/amplitude_uv").asDouble()).isCloseTo(amplitudeUv, within(0.01));
    }

    private static Path referenceFile(String name) {
        Path file = Path.of(System.getProperty("brace.root"), "../shared/data", name);
        assumeTrue(Files.exists(file), "needs " + file);
        return file;
    }

    /**
     * Writes a recording with a marker every second and a negative peak 150 ms after each. Fz is flat. If {@code
     * corruptValue} is not empty, it replaces one sample of the first epoch.
     */
    private Path writeRecordingWithDips(String person, int rateHz, int slips, double depthUv, String corruptValue)
            throws IOException {
        StringBuilder csv = new StringBuilder("time,Cz,Pz,Fz\n");
        for (int i = 0; i < (slips + 2) * rateHz; i++) {
            double uv = -depthUv * Math.max(0, 1 - Math.abs((double) (i % rateHz) / rateHz - 0.15) / 0.1);
            String pz = i == rateHz + 30 && !corruptValue.isEmpty() ? corruptValue : String.valueOf(uv / 2);
            csv.append((double) i / rateHz + "," + uv + "," + pz + ",0\n");
        }
        Path personFolder = Files.createDirectories(folder.resolve(person));
        Files.writeString(
                personFolder.resolve("walk.tsv"),
                IntStream.rangeClosed(1, slips)
                        .mapToObj(s -> s + "\t0\tslip\n")
                        .collect(Collectors.joining("", "onset\tduration\ttrial_type\n", "")));
        return Files.writeString(personFolder.resolve("walk.csv"), csv);
    }

    private JsonNode firstCondition(Object... args) throws IOException {
        return study(args).at("/conditions/0");
    }

    private JsonNode study(Object... args) throws IOException {
        CliResult outcome = erp(args);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return new ObjectMapper().readTree(outcome.out());
    }

    private CliResult erp(Object... args) {
        return CliResult.run(
                new ErpCommand(),
                Stream.concat(Stream.of(args), Stream.of("--json", "--out", folder.resolve("out")))
                        .toArray());
    }
}
