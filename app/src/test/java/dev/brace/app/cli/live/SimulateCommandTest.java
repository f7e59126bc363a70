package dev.brace.app.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.CliResult;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.RecordingFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path folder;

    @Test
    void writesTheSameFileFromTheSameSeedAndNeverOverwrites() {
        Path file = folder.resolve("a.xdf");
        assertThat(simulate(file, "--channels", 8).out()).contains("\"slips\":1");
        simulate(folder.resolve("b.xdf"), "--channels", 8);
        assertThat(simulate(file, "--channels", 16).err()).contains("exists already");
        assertThat(file).hasSameBinaryContentAs(folder.resolve("b.xdf"));
        WalkingSimulation walker =
                new WalkingSimulation(SimulationSettings.of(1, 16).withEeg(500, 8));
        try (Recording recording = RecordingFiles.open(file)) {
            assertThat(recording.streams()).isEqualTo(walker.streams());
            assertThat(recording.markers()).isEqualTo(walker.markers());
            assertThat(recording.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"--channels,12", "--rate,5", "--interval,9-5", "--interval,soon", "--n1,NaN"})
    void anImpossibleSettingIsBadUsageAndLeavesNoFile(String flag, String value) {
        assertThat(simulate(folder.resolve("a.xdf"), flag, value).exitCode()).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    private static CliResult simulate(Path file, String flag, Object value) {
        return CliResult.run(new SimulateCommand(), "--out", file, "--duration", 16, "--json", flag, value);
    }
}
