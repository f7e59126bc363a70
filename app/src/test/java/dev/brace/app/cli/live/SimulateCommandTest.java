package dev.brace.app.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.cli.CliResult;
import dev.brace.app.simulator.Activity;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.io.format.RecordingFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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

    @Test
    void aFileHoldsTheActivitiesTheCapShakeAndTheSensorFaults() {
        Path file = folder.resolve("a.xdf");
        String flags = "--duration 60 --rate 100 --activities all --slips walking --n1 0 --cap-shake 60 "
                + "--fault loose:T7=80@5+20 --fault fall-off@30 --out";
        Object[] arguments =
                Stream.concat(Stream.of(flags.split(" ", -1)), Stream.of(file)).toArray();
        assertThat(CliResult.run(new SimulateCommand(), arguments).exitCode()).isZero();

        SimulationSettings settings = SimulationSettings.of(1, 60)
                .withEeg(100, 16)
                .withActivities(Activity.values())
                .withSlips(SimulationSettings.Slips.WALKING)
                .withN1(0, 150)
                .withCapShake(60);
        Recording expected = FaultyRecording.of(new WalkingSimulation(settings), "loose:T7=80@5+20", "fall-off@30");
        try (Recording recording = RecordingFiles.open(file)) {
            assertThat(recording.markers()).isEqualTo(expected.markers());
            for (Sensor sensor : List.of(Sensor.EEG, Sensor.IMU)) {
                assertThat(Signal.read(recording, sensor).values()[5])
                        .containsExactly(Signal.read(expected, sensor).values()[5], within(1e-3));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--channels,12",
        "--rate,5",
        "--interval,9-5",
        "--interval,soon",
        "--n1,NaN",
        "--activities,dance",
        "--slips,often",
        "--cap-shake,-1",
        "--fault,crash",
        "--fault,loose:Q9"
    })
    void anImpossibleSettingIsBadUsageAndLeavesNoFile(String flag, String value) {
        assertThat(simulate(folder.resolve("a.xdf"), flag, value).exitCode()).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    private static CliResult simulate(Path file, String flag, Object value) {
        return CliResult.run(new SimulateCommand(), "--out", file, "--duration", 16, "--json", flag, value);
    }
}
