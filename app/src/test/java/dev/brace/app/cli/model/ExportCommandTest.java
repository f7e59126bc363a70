package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.CliResult;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
    private static final Path MODEL =
            Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-1.brace");
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void writesANetworkForEachInputAndOneDescription() throws IOException {
        Path out = folder.resolve("with a space");
        CliResult outcome = CliResult.run(new ExportCommand(), MODEL, "--out", out, "--json");

        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("eeg.onnx", "force.onnx", "imu.onnx", "model.json");
        JsonNode printed = JSON.readTree(outcome.out());
        assertThat(printed.at("/networks/0/file").asText())
                .isEqualTo(out.resolve("eeg.onnx").toString());
        JsonNode description =
                JSON.readTree(Path.of(printed.get("description").asText()).toFile());
        assertThat(description.get("version").asInt()).isOne();
        assertThat(description.at("/inputs/0/channels/0/unit").asText()).isEqualTo("µV");
        assertThat(description.at("/decision/cases/4/inputs")).hasToString("[0,2]");
        assertThat(description.at("/decision/cases/4/thresholds/1").floatValue())
                .isEqualTo(ModelFile.read(MODEL).thresholds(0b101).byInput()[2]);
    }

    @Test
    void neverWritesIntoAFolderThatExists() throws IOException {
        Path kept = Files.writeString(folder.resolve("eeg.onnx"), "mine");
        CliResult outcome = CliResult.run(new ExportCommand(), MODEL, "--out", folder);

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains("exists already");
        assertThat(kept).hasContent("mine");
    }

    @Test
    void writesNoFilesWhenTheInputIsNotAModel() throws IOException {
        Path text = Files.writeString(folder.resolve("notes.txt"), "slips at 12 s");
        CliResult outcome = CliResult.run(new ExportCommand(), text, "--out", folder.resolve("out"));

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains("is not a Brace model");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
