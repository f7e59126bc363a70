package dev.brace.app.daemon;

import static dev.brace.app.daemon.DaemonFixture.EEG;
import static dev.brace.app.daemon.DaemonFixture.IMU;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.RecordingFiles;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tests what the operator and the controller learn of bad electrodes and of a lowered sensitivity. */
@Timeout(90)
class SensitivityTest {
    private static final String EEG_SENSITIVITY = "brace_input_sensitivity_ratio.*sensor=\"eeg\"";

    @AutoClose
    private final DaemonFixture rig = new DaemonFixture();

    @Test
    void looseAndExcludedElectrodesAreNamedWhileArmed(@TempDir Path folder) throws Exception {
        rig.person = FaultyRecording.of(DaemonFixture.WALKER, "loose:T7=80@5");
        rig.excludedElectrodes = List.of("fp1");
        rig.recordingFolder = Optional.of(RecordingFolder.at(folder, "test"));
        rig.publish(EEG);
        rig.publish(IMU);
        rig.start();

        String state = rig.awaitLog("^armed on eeg, imu \\(eeg: working without Fp1, T7\\)$");
        JsonNode heartbeat = rig.jsonHeartbeat();
        assertThat(heartbeat.get("detail").asText()).isEqualTo("eeg: working without Fp1, T7");
        assertThat(heartbeat.get("sensitivity").fieldNames()).toIterable().containsExactly("eeg", "imu");
        assertThat(heartbeat.at("/sensitivity/eeg").asDouble()).isBetween(0.6, 1.0);
        assertThat(rig.metric(EEG_SENSITIVITY)).isBetween(0.6, 1.0);
        assertThat(rig.metric("brace_input_bad_electrodes")).isEqualTo(2);

        rig.stop();
        try (Recording saved =
                RecordingFiles.open(Path.of(rig.awaitLog("^recording to ").substring("recording to ".length())))) {
            assertThat(saved.markers()).extracting(Marker::label).contains("brace state " + state);
        }
    }

    @Test
    void noiseOnTheWholeCapLowersTheSensitivityAndALostStreamHasNone() throws Exception {
        // The shared model's N1 is so large that it stands out from such noise.
        rig.model = Optional.of(ModelTrainer.train(
                List.of(new WalkingSimulation(LiveFixtures.walk(1, 100).withN1(30, 150))),
                TrainingPlan.of(WalkingSimulation.SLIP).with(NetworkSettings.DEFAULT.with(Architecture.LDA)),
                Progress.NONE));
        rig.person = FaultyRecording.of(
                new WalkingSimulation(LiveFixtures.walk(2, 90).withN1(30, 150)), "cap-noise=25@8");
        rig.publish(EEG);
        DaemonFixture.Device imu = rig.publish(IMU);
        rig.start();

        rig.controller.await(State.ARMED, Reason.NONE);
        rig.controller.await(State.DEGRADED, Reason.LOW_SENSITIVITY);
        assertThat(rig.metric(EEG_SENSITIVITY)).isLessThan(0.75);
        assertThat(rig.jsonHeartbeat().at("/sensitivity/imu").asDouble()).isGreaterThan(0.8);

        imu.stop();
        rig.awaitLog("imu: lost");
        assertThat(rig.jsonHeartbeat().at("/sensitivity/imu")).hasToString("0.0");
    }
}
