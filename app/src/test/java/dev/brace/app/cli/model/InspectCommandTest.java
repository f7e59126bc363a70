package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.CliResult;
import dev.brace.app.daemon.LiveFixtures;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
    @TempDir
    Path folder;

    @Test
    void jsonGivesEegInMicrovoltsAndOtherChannelsAsStated() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"), "Cz [mV],acc_x [g],Battery,event\n1,2,,\n3,6,,\"say \"\"ä\"\"\"\n");
        CliResult outcome = CliResult.run(new InspectCommand(), file, "--rate", 100, "--json");
        JsonNode json = new ObjectMapper().readTree(outcome.out());
        assertThat(json.at("/streams/0/rate_hz").asDouble()).isEqualTo(100);
        assertThat(json.at("/streams/0/samples").asInt()).isEqualTo(2);
        assertThat(json.findValuesAsText("sensor")).containsExactly("eeg", "imu", "null");
        assertThat(json.findValuesAsText("unit")).containsExactly("µV", "g", "");
        assertThat(json.findValuesAsText("std")).containsExactly("1000.0", "2.0", "null");
        assertThat(json.at("/events/0/time_s").asDouble()).isEqualTo(0.01);
        assertThat(json.at("/events/0/label").asText()).isEqualTo("say \"ä\"");
        assertThat(outcome.err()).contains("warning", "2 values are missing");
    }

    @Test
    void jsonGivesAModelsEvidenceForAnN1() throws IOException {
        Path file = folder.resolve("a.brace");
        ModelFile.write(LiveFixtures.MODEL, file);
        Path old = Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-1.brace");
        JsonNode evidence = new ObjectMapper()
                .readTree(CliResult.run(new InspectCommand(), file, "--json").out())
                .get("n1_evidence");

        assertThat(evidence.get("origin").asText()).isEqualTo("brain");
        assertThat(evidence.get("peak_ms").asInt()).isBetween(100, 200);
        assertThat(evidence.fieldNames())
                .toIterable()
                .contains(
                        "scalp_correlation",
                        "early_share",
                        "rim_share",
                        "artefacts",
                        "artefact_ratio",
                        "shams",
                        "sham_alerts");
        assertThat(CliResult.run(new InspectCommand(), old, "--json").out()).contains("\"n1_evidence\":null");
    }

    @Test
    void textCountsMarkersAndKeepsControlCharactersOffTheTerminal() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "time,Cz,event\n0,1,a\u001b[2J%s\n0.01,1,\n");
        assertThat(CliResult.run(new InspectCommand(), file).out()).contains("100 Hz", "flat", "'a?[2J%s'");
    }

    @Test
    void aTruncatedModelIsReportedAsDamagedAndNotAsABadTable() throws IOException {
        CliResult outcome =
                CliResult.run(new InspectCommand(), Files.writeString(folder.resolve("a"), "brace-model 1 00\n{"));
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains("damaged or cut short");
    }

    @Test
    void aMissingFileIsBadInputAndAnImpossibleRateBadUsage() {
        CliResult missing = CliResult.run(new InspectCommand(), folder.resolve("none.xdf"));
        assertThat(missing.exitCode()).isEqualTo(1);
        assertThat(missing.err()).hasLineCount(1).contains("no such file");
        assertThat(CliResult.run(new InspectCommand(), "a.csv", "--rate", "NaN").exitCode())
                .isEqualTo(2);
    }

    @Test
    void channelsThatCannotBePlacedAreListedWithTheFlagThatPlacesThem() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "time,hip1,hip2\n0,1,2\n0.01,3,4\n");
        CliResult told = CliResult.run(new InspectCommand(), file, "--sensor", "HIP*,knee=imu:g");

        assertThat(CliResult.run(new InspectCommand(), file).out())
                .contains("not used: hip1, hip2.", "--sensor \"hip2=imu:g\"");
        assertThat(told.out()).containsPattern("hip2 +imu .* g").doesNotContain("--sensor");
        assertThat(told.err()).contains("'knee', which is not a channel");
    }
}
