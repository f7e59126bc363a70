package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports on recordings whose markers are written here, so that every figure can be worked out by hand. */
class ReportCommandTest {
    private static final String CODE = "=1+1,<b>";

    /** The trial begins at 10 s. It is armed for 60 of its 90 s, and can send alerts for 66. */
    private static final String TRIAL = """
            0 brace state disarmed (switched off by the operator)
            10 brace state armed on eeg, imu
            20 slip
            20.02 brace raised perturbation
            20.02 brace sent perturbation
            20.02 brace alert 1 perturbation left after 4000 us
            20.03 brace acted perturbation 1 by knee within 90 us
            20.15 brace raised n1
            20.15 brace sent n1
            20.7 slip
            20.7 brace marked slip
            25 slip
            25 brace marked slip
            25 brace undo
            30 brace raised n1
            30 brace sent n1
            35 slip
            40 slip
            40.6 brace raised n1
            40.6 brace sent n1
            45 brace stalled 4000 ms
            46 slip
            46.1 brace raised n1
            52 slip
            52.1 brace raised n1
            60 brace raised n1
            60 brace sent n1
            60.8 slip
            60.8 brace marked slip
            62 brace note =cmd\t<script>
            65 brace sent test
            74 brace state degraded on imu (eeg: the stream has stopped sending)
            76 slip
            80 brace state disarmed (switched off by the operator)
            90 slip
            90.02 brace raised perturbation
            """;

    @TempDir
    Path folder;

    @Test
    void countsOnlyWhatWasSentAndSaysWhyTheRestWasNot() throws IOException {
        JsonNode report = report(record("a/trial.xdf", TRIAL));

        assertThat(Stream.of("alerts_sent", "alerts_withheld", "events", "detected", "false_alerts")
                        .map(field -> report.get(field).asInt()))
                .containsExactly(5, 3, 8, 2, 1);
        assertThat(report.get("armed_share").asDouble()).isCloseTo(60 / 90.0, within(1e-6));
        assertThat(report.at("/trials/0/slips").findValuesAsText("missed"))
                .containsExactly(
                        "null",
                        "not raised: the score stayed under its threshold",
                        "sent too late, after 600 ms",
                        "withheld: blind (this computer stalled, and sent no heartbeats)",
                        "withheld: its sample was too old by the time that it was ready",
                        "null",
                        "not raised: degraded on imu (eeg: the stream has stopped sending)",
                        "withheld: disarmed (switched off by the operator)");
        assertThat(report.at("/trials/0/slips/0/answer/delay_ms").asDouble()).isCloseTo(30, within(1e-6));
        JsonNode any = report.at("/alerts/0");
        assertThat(any.get("median_delay_ms").asDouble()).isCloseTo(24, within(1e-6));
        assertThat(any.get("false_per_min").asDouble()).isCloseTo(60 / 66.0, within(1e-6));
        // Tables of Clopper and Pearson's interval give 0.0319 to 0.6509 for 2 of 8.
        assertThat(any.at("/sensitivity_ci95/0").asDouble()).isCloseTo(0.0319, within(1e-4));
        assertThat(any.at("/sensitivity_ci95/1").asDouble()).isCloseTo(0.6509, within(1e-4));
        assertThat(Files.readString(folder.resolve("out.html")))
                .contains("The false n1 alert at 0:30.0", "Cz, ", "knee acted, 30 ms", "&lt;script&gt;")
                .doesNotContain("<script>");
        assertThat(Files.readAllLines(folder.resolve("out_events.tsv")))
                .startsWith("onset\tduration\ttrial_type\tvalue\tresponse_time")
                .contains(
                        "20.0000\t0.0000\tslip\tfound\t0.0240",
                        "30.0000\t0.0000\tsent_n1\tfalse alert\tn/a",
                        "62.0000\t0.0000\tnote\t'=cmd?<script>\tn/a");
    }

    @Test
    void severalParticipantsGiveOneTableInWhichACodeStaysText() throws IOException {
        String named = "0 brace participant " + CODE + "\n" + TRIAL;
        JsonNode report =
                report(record("a/trial.xdf", TRIAL), record("b/trial.xdf", named), record("c/trial.xdf", named));

        assertThat(report.get("participants").findValuesAsText("participant")).containsExactly("a", CODE);
        assertThat(report.get("events_tables")
                        .valueStream()
                        .map(JsonNode::asText)
                        .distinct())
                .hasSize(3);
        assertThat(Files.readString(folder.resolve("out.csv")))
                .containsPattern("\n\"'=1\\+1,<b>\",\\w+,any,2,16,4,2,3.000,0.667,0.250,")
                .contains("\nall,,any,3,24,6,3,4.500,");
        assertThat(Files.readString(folder.resolve("out.html")))
                .contains("=1+1,&lt;b&gt;")
                .doesNotContain("<b>");
    }

    /** The fixture's markers say armed at 1.55 s and disarmed at 1.91 s. */
    @Test
    void readsARecordingOfTheFirstRelease() throws IOException {
        JsonNode report =
                report(Path.of(System.getProperty("brace.root"), "app/src/test/resources/daemon-version-1.xdf"));

        assertThat(report.get("alerts_sent").asInt()).isZero();
        assertThat(report.at("/seconds/armed").asDouble()).isCloseTo(0.36, within(0.01));
    }

    @Test
    void slipsThatTheEegNeverSawGiveAReportWithoutEvidence() throws IOException {
        String slips =
                IntStream.range(0, 6).mapToObj(i -> (110 + 5 * i) + " slip\n").collect(Collectors.joining());
        JsonNode report = report(record(
                "a/trial.xdf",
                "0 brace state armed on eeg\n100 brace state blind (eeg: no stream is connected)\n" + slips
                        + "150 brace log stopped"));

        assertThat(report.at("/trials/0/slips").findValuesAsText("missed"))
                .hasSize(6)
                .containsOnly("not raised: blind (eeg: no stream is connected)");
        assertThat(report.at("/participants/0/n1_origin").asText()).isEqualTo("untested");
    }

    @Test
    void refusesAMistypedLabelAndARecordingThatIsNoTrials() throws IOException {
        CliResult mistyped = CliResult.run(
                new Brace(),
                "report",
                record("a/trial.xdf", TRIAL),
                "--event=slop",
                "--out",
                folder.resolve("out.html"));
        CliResult calibration = CliResult.run(
                new Brace(),
                "report",
                record("b/walk.xdf", "5 slip"),
                "--event=slip",
                "--out",
                folder.resolve("out.html"));

        assertThat(mistyped.exitCode()).isEqualTo(1);
        assertThat(mistyped.err())
                .contains("no marker is called 'slop'", "'slip' (9)")
                .doesNotContain("brace state");
        assertThat(calibration.exitCode()).isEqualTo(1);
        assertThat(calibration.err()).contains("does not say what was sent", "brace evaluate");
    }

    private JsonNode report(Path... recordings) throws IOException {
        CliResult result = CliResult.run(
                new Brace(),
                Stream.concat(
                                Stream.of("report", "--event=slip", "--json", "--out", folder.resolve("out.html")),
                                Stream.of(recordings))
                        .toArray());
        assertThat(result.exitCode()).as(result.err()).isZero();
        assertThat(result.out().lines()).hasSize(1);
        return new ObjectMapper().readTree(result.out());
    }

    /** Writes 100 s of one electrode, and a marker for each line of the script. */
    private Path record(String name, String script) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        try (XdfWriter writer = XdfWriter.create(file, "test")) {
            XdfWriter.StreamWriter eeg = writer.addStream(StreamInfo.of(
                    new StreamSpec("Cap", "EEG", 100, List.of(new Channel("Cz", "EEG", "uV"))),
                    SampleFormat.FLOAT32,
                    ""));
            Random noise = new Random(1);
            IntStream.rangeClosed(0, 10_000)
                    .forEach(i -> eeg.push(i / 100.0, new double[] {10 * noise.nextGaussian()}));
            XdfWriter.StreamWriter markers = writer.addStream(StreamInfo.markers("Markers", ""));
            script.lines()
                    .map(line -> line.split(" ", 2))
                    .forEach(line -> markers.pushMarker(Double.parseDouble(line[0]), line[1]));
        }
        return file;
    }
}
