package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.app.replay.XdfExporter;
import dev.brace.app.simulator.AlteredRecording;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.signal.Marker;
import dev.brace.model.Input;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.metrics.EventMetrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests {@code evaluate} and {@code search} on simulated walks, mostly with the linear detector because it trains
 * quickly.
 */
class EvaluateCommandTest {
    private static final String MARKUP_LABEL = "<script>alert(1)</script>";

    @TempDir
    static Path folder;

    private static Path first;
    private static Path second;

    @BeforeAll
    static void saveWalks() throws IOException {
        first = saveWalk("ann", 1);
        second = saveWalk("ben", 2);
    }

    @Test
    void modelMetricsMatchItsAlertsAndTheReportIsSelfContained() throws IOException {
        Path model = folder.resolve("m.brace");
        Path report = folder.resolve("m.html");
        brace("train", first, "--event", MARKUP_LABEL, "--use", "eeg", "--batch", 16, "--out", model);

        JsonNode result = json(brace("evaluate", second, "--model", model, "--out", report, "--json")
                .out());

        double[] alerts = brace("detect", second, "--model", model)
                .out()
                .lines()
                .mapToDouble(line -> Double.parseDouble(line.strip().split(" ")[0]))
                .toArray();
        EventMetrics expected = EventMetrics.of(
                alerts, slips(2).stream().mapToDouble(Marker::timeS).toArray(), 0, 2.5);
        JsonNode n1 = result.at("/alerts/0");
        assertThat(n1.get("detected").asInt()).isEqualTo(expected.detected()).isGreaterThan(20);
        assertThat(n1.get("false_alerts").asInt()).isEqualTo(expected.falseAlerts());
        assertThat(n1.get("median_delay_ms").asDouble()).isCloseTo(expected.delayMs(0.5), within(1.0));
        assertThat(n1.get("parts")).hasSize(4);
        assertThat(result.at("/windows/0/continuous/auc").asDouble()).isGreaterThan(0.9);
        assertThat(result.at("/baseline/alerts/0/median_delay_ms").asDouble()).isGreaterThan(expected.delayMs(0.5));
        assertThat(Files.readString(report))
                .contains("&lt;script&gt;", "lda baseline", "relies on", ">Cz<")
                .doesNotContain("<script", "src=", "href=", "NaN");
    }

    @Test
    void foldersAreHeldOutAsPeople() throws IOException {
        CliResult outcome = brace(
                "evaluate",
                first,
                second,
                "--event",
                MARKUP_LABEL,
                "--arch",
                "lda",
                "--use",
                "imu",
                "--out",
                folder.resolve("p.html"),
                "--json");

        assertThat(json(outcome.out()).at("/alerts/0/parts").findValuesAsText("name"))
                .containsExactly("ann", "ben");
        assertThat(json(outcome.out()).at("/alerts/0/sensitivity").asDouble()).isGreaterThan(0.9);
    }

    @Test
    void searchGivesOneRowForEachCombination() {
        CliResult outcome = brace(
                "search",
                first,
                "--event",
                MARKUP_LABEL,
                "--preset",
                "slip-study",
                "--arch",
                "lda",
                "--layout",
                "five,Cz",
                "--overlap",
                "50,80");

        assertThat(outcome.out()
                        .lines()
                        .filter(line -> line.startsWith("lda"))
                        .map(line -> line.split(" +"))
                        .map(w -> w[1] + " " + w[3]))
                .containsExactly("Fz+C3+Cz+C4+Pz 50", "Fz+C3+Cz+C4+Pz 80", "Cz 50", "Cz 80");
    }

    @Test
    void theSlipStudyPresetLearnsFromItsOwnFiltersAndWindows() {
        Path file = folder.resolve("study.brace");
        brace(
                "train",
                first,
                "--event",
                MARKUP_LABEL,
                "--use",
                "eeg",
                "--preset",
                "slip-study",
                "--layout",
                "two",
                "--overlap",
                50,
                "--batch",
                128,
                "--out",
                file);

        Input input = ModelFile.read(file).inputs().get(0);
        assertThat(input.source().filters())
                .containsExactly(FilterSpec.highPass(4, 0.3), FilterSpec.notch(50), FilterSpec.bandPass(4, 4, 30));
        assertThat(input.source().channels())
                .as("the common average comes first")
                .hasSize(16);
        assertThat(input.network().input().channels()).isEqualTo(2);
        assertThat(input.network().layers().get(0).units()).isEqualTo(128);
        assertThat(input.look()).isEqualTo(new Input.EventWindows(110, 510));
    }

    @Test
    void badOptionsAreExplained() {
        Path report = folder.resolve("never.html");

        assertThat(brace("evaluate", first, "--out", report).exitCode()).isEqualTo(2);
        assertThat(brace("evaluate", first, "--model", first, "--arch", "gru").err())
                .contains("--arch is for training");
        assertThat(brace("evaluate", first, "--event", MARKUP_LABEL, "--split", "person", "--out", report)
                        .err())
                .contains("one folder")
                .hasLineCount(1);
        assertThat(brace("evaluate", first, "--event", MARKUP_LABEL, "--out", second)
                        .err())
                .contains("exists already");
        assertThat(brace("search", first, "--event", MARKUP_LABEL, "--layout", "all,Xx")
                        .err())
                .contains("'Xx'")
                .hasLineCount(1);
        assertThat(report).doesNotExist();
    }

    private static WalkingSimulation walker(int seed) {
        return new WalkingSimulation(SimulationSettings.of(seed, 150)
                .withEeg(250, 16)
                .withSlipsEvery(4, 6)
                .withKnocks(0));
    }

    private static List<Marker> slips(int seed) {
        return walker(seed).markers().stream()
                .filter(m -> m.matches(WalkingSimulation.SLIP))
                .map(m -> new Marker(m.timeS(), MARKUP_LABEL))
                .toList();
    }

    private static Path saveWalk(String person, int seed) throws IOException {
        Path file = Files.createDirectory(folder.resolve(person)).resolve(person + ".xdf");
        XdfExporter.save(AlteredRecording.markers(walker(seed), slips(seed)), file, "test");
        return file;
    }

    private static CliResult brace(Object... args) {
        return CliResult.run(new Brace(), args);
    }

    private static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text);
    }
}
