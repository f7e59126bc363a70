package dev.brace.app.daemon;

import static dev.brace.app.daemon.DaemonFixture.EEG;
import static dev.brace.app.daemon.DaemonFixture.IMU;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.AlertKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(90)
@Order(1)
class DaemonTest {
    @AutoClose
    private final DaemonFixture rig = new DaemonFixture();

    /** The amplifier's program stays advertised while it sends nothing, carries on, and then dies. */
    @Test
    void goesBlindWhenTheSourceFallsSilentOrDies() throws Exception {
        DaemonFixture.Device amplifier = rig.publish(EEG);
        rig.start();
        awaitDeciding(Sensor.EEG);

        amplifier.silent = true;
        rig.controller.await(State.BLIND, Reason.NO_DATA);
        amplifier.silent = false;
        awaitDeciding(Sensor.EEG);
        rig.awaitLog("eeg: a gap or a jump in the time stamps \\(1 so far\\)");

        amplifier.stop();
        rig.controller.await(State.BLIND, Reason.NO_STREAM);
    }

    /** A source that has restarted may leave its old connection open, and then only a search shows the restart. */
    @Test
    void searchesWhileASourceIsSilent() throws Exception {
        DaemonFixture.Device amplifier = rig.publish(EEG);
        Semaphore searches = new Semaphore(0);
        beforeEachLslCall("resolve", searches::release);
        rig.start();
        awaitDeciding(Sensor.EEG);

        searches.drainPermits();
        amplifier.silent = true;
        assertThat(searches.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
    }

    /** The source vanishes between discovery and the request for its description. */
    @Test
    void keepsLookingWhenASourceVanishesOnceFound() throws Exception {
        Outlet fleeting =
                rig.devices.outlet(StreamInfo.of(DaemonFixture.renamed(EEG, "fleeting"), SampleFormat.FLOAT32, "a"));
        beforeEachLslCall("inlet", fleeting::close);
        rig.start();
        rig.awaitLog("eeg: looking for .* found fleeting .* which cannot be reached: .* Searched here.");

        rig.publish(EEG);
        awaitDeciding(Sensor.EEG);
    }

    /** The source restarts several times: with a channel fewer, and then as it was. */
    @Test
    void refusesAChangedLayoutByNameAndRejoinsTheSourceWhenItFitsAgain() throws Exception {
        DaemonFixture.Device amplifier = rig.publish(EEG);
        rig.start();
        awaitDeciding(Sensor.EEG);
        assertThat(rig.log)
                .filteredOn(line -> line.startsWith("imu: looking for"))
                .hasSize(1);

        amplifier.stop();
        amplifier = rig.publish(
                EEG,
                new StreamSpec(
                        EEG.name(), EEG.type(), EEG.rateHz(), EEG.channels().subList(1, 16)));
        rig.controller.await(State.BLIND, Reason.MISMATCH);
        rig.awaitLog("lacks the eeg channels " + EEG.channels().get(0).label());

        amplifier.stop();
        rig.publish(EEG);
        awaitDeciding(Sensor.EEG);
    }

    /** The IMU is stamped in Unix time, and the EEG in LSL time. */
    @Test
    void alignsAStreamOnAnotherClockByArrivalAndSaysSo() throws Exception {
        rig.publish(EEG);
        rig.publish(IMU, StreamInfo.of(IMU, SampleFormat.FLOAT32, "imu"), 1.7e9);
        rig.start();

        awaitDeciding(Sensor.EEG, Sensor.IMU);
        rig.awaitLog("'Simulated IMU' are not on LSL's clock, and are aligned by arrival");
        assertThat(rig.metric("brace_input_shift_seconds.*\"imu\"")).isCloseTo(-1.7e9, within(1.0));
        assertThat(rig.metric("brace_input_shift_seconds.*\"eeg\"")).isZero();
        assertThat(rig.controller.awaitAlert(AlertKind.PERTURBATION).timeS()).isCloseTo(rig.lsl.nowS(), within(30.0));
    }

    /** The device's clock is set an hour on, then back by more, and its stamps run on from there. */
    @Test
    void countsATimestampJumpAndRecovers() throws Exception {
        DaemonFixture.Device imu = rig.publish(IMU);
        rig.start();
        awaitDeciding(Sensor.IMU);

        for (double aheadS : new double[] {3600, -30}) {
            imu.clockAheadS = aheadS;
            rig.controller.awaitState(State.BLIND);
            awaitDeciding(Sensor.IMU);
        }
        rig.awaitLog("have jumped \\(2 so far\\), and are aligned by arrival");
        assertThat(rig.metric("brace_input_jumps_total.*\"imu\"")).isGreaterThanOrEqualTo(2);
    }

    /** Two amplifiers share their name and type. */
    @Test
    void neverGuessesBetweenTwoAmplifiersButListsThem() throws Exception {
        rig.publish(EEG, StreamInfo.of(EEG, SampleFormat.FLOAT32, "serial 1"), 0);
        rig.publish(EEG, StreamInfo.of(EEG, SampleFormat.FLOAT32, "serial 2"), 0);
        rig.start();

        assertThatThrownBy(rig.running::get)
                .cause()
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("several eeg streams", "'serial 1'", "'serial 2'");
    }

    /** Several amplifiers are on the network, and the chosen one shares its source id with its markers. */
    @Test
    void takesTheNamedAmplifierAndNoOtherInItsPlace() throws Exception {
        rig.publish(EEG, DaemonFixture.renamed(EEG, "left"));
        rig.devices.outlet(StreamInfo.markers("right", "right"));
        DaemonFixture.Device right = rig.publish(EEG, DaemonFixture.renamed(EEG, "right"));
        rig.start("RIGHT", "spare");
        rig.awaitLog("eeg: using right \\(EEG");

        rig.publish(EEG, DaemonFixture.renamed(EEG, "spare"));
        right.stop();
        rig.awaitLog("eeg: looking for 'right'; found left.*spare \\([^)]*\\)\\. ");
        assertThat(rig.log).filteredOn(line -> line.contains("using")).hasSize(1);
    }

    /** The operator measures 65 ms of delay: 40 ms are the device's, by its manual, and the rest is unexplained. */
    @Test
    void showsTheDelayStageByStage() throws Exception {
        rig.overrides = List.of(new StreamOverrides(IMU.name(), 0, List.of(), List.of(), 0.04));
        rig.publish(IMU, StreamInfo.of(IMU, SampleFormat.FLOAT32, "imu"), -0.025);
        rig.start();

        assertThat(rig.controller.awaitAlert(AlertKind.PERTURBATION).ageUs()).isGreaterThanOrEqualTo(65_000);
        rig.awaitLog("the first alert left [\\d.]+ ms after its sample, of which sending took [\\d.]+ ms");
        String line = rig.awaitLog("imu: mean delay: device 40.0 ms .*, ring [\\d.]+ ms, detector [\\d.]+ ms");
        assertThat(Double.parseDouble(line.replaceFirst(".*transport ([\\d.]+) ms.*", "$1")))
                .isGreaterThanOrEqualTo(25);
        double decisions = rig.metric("brace_delay_seconds_count.*\"imu\".*source");
        assertThat(rig.metric("brace_delay_seconds_sum.*\"imu\".*source") / decisions)
                .isGreaterThanOrEqualTo(0.065);
        assertThat(rig.metric("brace_delay_seconds_sum.*\"imu\".*detector")).isPositive();
        assertThat(rig.metric("brace_sending_seconds_count")).isPositive();
    }

    @Test
    void saysHowManyLabelsAStreamNeeds() throws Exception {
        rig.overrides = List.of(new StreamOverrides(IMU.name(), 0, List.of("acc_x"), List.of(), 0));
        rig.publish(IMU);
        rig.start();

        assertThatThrownBy(rig.running::get)
                .cause()
                .hasMessageContaining("has 6 channels, and --stream-labels gives 1");
    }

    private void beforeEachLslCall(String name, Runnable action) {
        Lsl real = rig.lsl;
        rig.lsl = (Lsl) java.lang.reflect.Proxy.newProxyInstance(
                Lsl.class.getClassLoader(), new Class<?>[] {Lsl.class}, (proxy, method, args) -> {
                    if (method.getName().equals(name)) {
                        action.run();
                    }
                    return method.invoke(real, args);
                });
    }

    private void awaitDeciding(Sensor... sensors) throws IOException, InterruptedException {
        rig.controller.awaitDeciding(sensors);
    }

    @Test
    void findsItsStreamAmongManyOthersWhileRecording(@TempDir Path folder) throws Exception {
        for (int i = 0; i < 66; i++) {
            StreamSpec other = new StreamSpec("A" + i, "Gaze", 0, List.of(new Channel("x", "", "")));
            rig.devices.outlet(StreamInfo.of(other, SampleFormat.FLOAT32, other.name()));
        }
        rig.recordingFolder = Optional.of(RecordingFolder.at(folder, "test"));
        rig.publish(IMU);
        rig.start();

        assertThat(rig.awaitLog("imu: using")).contains(IMU.name());
        assertThat(rig.awaitLog("left out A")).contains("64 other unused streams");
    }

    @Test
    void chunksOfAFifthOfASecondAreExplainedOnceAndDoNotFlapTheState() throws Exception {
        rig.publish(IMU).chunkS = 0.2;
        rig.start();

        assertThat(rig.awaitLog("come only every")).contains("Lower the chunk or block size", "to 2 samples");
        for (int i = 0; i < 15; i++) {
            assertThat(rig.jsonHeartbeat().get("detail").asText()).contains("chunks that are too long");
            Thread.sleep(50);
        }
        assertThat(rig.log).filteredOn(line -> line.contains("come only every")).hasSize(1);
        assertThat(rig.jsonHeartbeat().get("state").asText()).isEqualTo("starting");
    }
}
