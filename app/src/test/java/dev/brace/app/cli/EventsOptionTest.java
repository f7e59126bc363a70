package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.model.InspectCommand;
import dev.brace.app.cli.model.TrainCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventsOptionTest {
    @TempDir
    Path folder;

    @Test
    void eventsReplaceTheMarkersOnlyWhenAskedFor() throws IOException {
        Path recording = writeRecording("sub-1_eeg.csv");
        Path events = Files.writeString(folder.resolve("sub-1_events.tsv"), "onset\ttrial_type\n0.01\tslip\n");
        assertThat(CliResult.run(new InspectCommand(), recording).out())
                .contains("'own'")
                .doesNotContain("'slip'");
        for (Object given : List.of(events, "{}_events.tsv", folder.resolve("{}_events.tsv"))) {
            assertThat(CliResult.run(new InspectCommand(), recording, "--events", given)
                            .out())
                    .contains("'slip'")
                    .doesNotContain("'own'");
        }
    }

    @Test
    void eachRecordingNeedsEventsOfItsOwn() throws IOException {
        Path events = Files.writeString(folder.resolve("a_events.tsv"), "onset\ttrial_type\n0.01\tslip\n");
        CliResult shared = train(events);
        assertThat(shared.exitCode()).isEqualTo(2);
        assertThat(shared.err()).contains("events of both");
        CliResult missing = train("{}_events.tsv");
        assertThat(missing.exitCode()).isEqualTo(1);
        assertThat(missing.err()).contains("b_events.tsv: no such file");
    }

    private CliResult train(Object events) throws IOException {
        return CliResult.run(
                new TrainCommand(),
                writeRecording("a.csv"),
                writeRecording("b.csv"),
                "--event=slip",
                "--events=" + events,
                "--out=" + folder.resolve("m.brace"));
    }

    private Path writeRecording(String name) throws IOException {
        return Files.writeString(folder.resolve(name), "time,Cz,event\n0,1,own\n0.01,2,\n");
    }
}
