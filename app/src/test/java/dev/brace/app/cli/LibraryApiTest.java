package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.ChildJvm;
import dev.brace.app.replay.XdfExporter;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.api.BalanceDetector;
import dev.brace.model.api.SensorSensitivity;
import dev.brace.model.api.SensorStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LibraryApiTest {
    private static final Path ROOT = Path.of(System.getProperty("brace.root"));
    private static final Path MODEL = ROOT.resolve("app/src/test/resources/format-1.brace");
    private static final int EEG = 0;
    private static final int IMU = 2;

    private final WalkingSimulation walker =
            new WalkingSimulation(SimulationSettings.of(7, 40).withKnocks(0));

    @Test
    void theExampleCompilesAndAlertsAtEachSimulatedSlip(@TempDir Path folder) throws Exception {
        Path calibration = folder.resolve("walk.xdf");
        Path model = folder.resolve("walk.brace");
        XdfExporter.save(
                new WalkingSimulation(SimulationSettings.of(1, 120)
                        .withEeg(100, 8)
                        .withSlipsEvery(4, 6)
                        .withKnocks(0)),
                calibration,
                "test");
        CliResult trained = CliResult.run(
                new Brace(),
                "train",
                calibration,
                "--event=slip",
                "--use=imu",
                "--arch=lda",
                "--out",
                model,
                "--no-config");
        assertThat(trained.exitCode()).as(trained.err()).isZero();
        List<String> rows = new ArrayList<>();
        walker.play(Map.of(
                IMU,
                (timeS, values) ->
                        rows.add(timeS + "," + Arrays.toString(values).replaceAll("[\\[\\] ]", ""))));
        Process example = new ProcessBuilder(ChildJvm.command(
                        ROOT.resolve("docs/library/ImuAlerts.java"),
                        model,
                        Files.write(folder.resolve("imu.csv"), rows)))
                .redirectErrorStream(true)
                .start();
        List<String> outputLines;
        try (BufferedReader lines = example.inputReader(StandardCharsets.UTF_8)) {
            outputLines = lines.lines().toList();
        } finally {
            example.destroyForcibly();
        }

        assertThat(outputLines).endsWith("imu: deciding");
        double[] slipsS = walker.markers().stream()
                .filter(m -> m.matches(WalkingSimulation.SLIP))
                .mapToDouble(Marker::timeS)
                .toArray();
        assertThat(slipsS).isNotEmpty();
        assertThat(outputLines.stream()
                        .filter(line -> line.startsWith("PERTURBATION at "))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("[^0-9.]", "")))
                        .toArray())
                .containsExactly(slipsS, within(0.15));
    }

    @Test
    void aStreamThatStopsOrIsReplacedIsNoLongerDeciding() throws IOException {
        BalanceDetector detector = BalanceDetector.open(MODEL, (kind, timeS, confidence) -> {});
        SensorStream first = connect(detector, "Shin", IMU);
        walker.play(Map.of(IMU, first::push));
        assertThat(detector.health(40).get(IMU).deciding()).isTrue();
        assertThat(detector.health(40).get(0).trouble()).isEqualTo("not connected");
        assertThat(detector.health(41).get(IMU).trouble()).isEqualTo("no recent sample");

        assertThatThrownBy(() -> connect(detector, "Someone else", IMU)).hasMessageContaining("'Shin' already");
        connect(detector, "Shin", IMU);
        walker.play(Map.of(IMU, first::push));
        assertThat(detector.health(40).get(IMU).deciding()).isFalse();
    }

    @Test
    void aDeadElectrodeIsReportedWhileTheSensorStaysHealthy() throws IOException {
        BalanceDetector detector = BalanceDetector.open(MODEL, (kind, timeS, confidence) -> {});
        SensorStream eeg = connect(detector, "Cap", EEG);
        FaultyRecording.of(walker, "dead:T7@5").play(Map.of(EEG, eeg::push));

        assertThat(detector.health(40).get(EEG).trouble()).isEmpty();
        SensorSensitivity working = detector.sensitivity(40).get(EEG);
        assertThat(working.badElectrodes()).containsExactly("T7");
        assertThat(working.detail()).contains("working without T7");
        assertThat(working.share()).isPositive().isLessThanOrEqualTo(1);
        assertThat(detector.sensitivity(41).get(EEG))
                .isEqualTo(new SensorSensitivity("eeg", working.stream(), 0, true, List.of(), "no recent sample"));
    }

    @Test
    void badArgumentsAreRefusedWithTheirCause() throws IOException {
        assertThatThrownBy(() -> BalanceDetector.open(ROOT.resolve("LICENSE"), (kind, timeS, confidence) -> {}))
                .isInstanceOf(IOException.class);
        BalanceDetector detector = BalanceDetector.open(MODEL, (kind, timeS, confidence) -> {});
        assertThatThrownBy(() -> detector.connect("Shin", "IMU", 100, List.of("acc_x"), List.of("g")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("lacks the imu channels acc_y");
        assertThatThrownBy(() -> connect(detector, "Shin", IMU).push(0, new double[2]))
                .hasMessageContaining("6 channels, not 2");
    }

    private SensorStream connect(BalanceDetector detector, String name, int stream) {
        StreamSpec spec = walker.streams().get(stream);
        List<Channel> channels = spec.channels();
        return detector.connect(
                name,
                spec.type(),
                spec.rateHz(),
                channels.stream().map(Channel::label).toList(),
                channels.stream().map(Channel::unit).toList());
    }
}
