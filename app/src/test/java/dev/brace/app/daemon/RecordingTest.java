package dev.brace.app.daemon;

import static dev.brace.app.daemon.DaemonFixture.EEG;
import static dev.brace.app.daemon.DaemonFixture.FORCE;
import static dev.brace.app.daemon.DaemonFixture.IMU;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.State;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.server.ServerFixture;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the daemon records, and what becomes of its alerts when the disk fails it. */
@Timeout(90)
@Order(1)
class RecordingTest {
    @AutoClose
    private final DaemonFixture rig = new DaemonFixture();

    @TempDir
    Path folder;

    @BeforeEach
    void record() {
        rig.recordingFolder = Optional.of(RecordingFolder.at(folder.resolve("new"), "test"));
    }

    /** All are joined in mid-stream. Then the EEG restarts, the IMU's stamps jump, and a second amplifier appears. */
    @Test
    void detectingOnTheRecordingGivesTheAlertsThatWereSent() throws Exception {
        DaemonFixture.Device amplifier = rig.publish(EEG);
        rig.publish(FORCE);
        DaemonFixture.Device imu = rig.publish(IMU);
        rig.publish(IMU, new StreamSpec("Room", "Temperature", 100, List.of(new Channel("air", "", "C"))));
        rig.start();
        rig.controller.awaitAlert(AlertKind.PERTURBATION);
        amplifier.stop();
        rig.publish(EEG);
        imu.clockAheadS = -100;
        rig.controller.awaitState(State.DEGRADED);
        rig.controller.await(State.ARMED, Reason.NONE);
        rig.publish(EEG, DaemonFixture.renamed(EEG, "Next door"));
        rig.awaitLog("also recording Next door");
        rig.controller.awaitAlert(AlertKind.N1);
        rig.stop();

        try (Recording saved = RecordingFiles.open(files(folder.resolve("new")).get(0))) {
            assertThat(saved.warnings()).isEmpty();
            assertThat(saved.streams())
                    .containsOnlyOnce(EEG, FORCE, IMU)
                    .extracting(StreamSpec::name)
                    .contains("Room", "Next door", "Brace score eeg (Simulated EEG)");
            assertThat(saved.streams())
                    .filteredOn(s -> Stream.of(Sensor.values()).anyMatch(sensor -> s.channelsOf(sensor).length > 0))
                    .containsExactlyInAnyOrder(EEG, FORCE, IMU);
            assertThat(marked(saved, "brace state "))
                    .extracting(Marker::label)
                    .anyMatch(state -> state.startsWith("armed on eeg"))
                    .last()
                    .asString()
                    .startsWith("disarmed");

            List<Marker> offline = new ArrayList<>();
            List<Float> confidences = new ArrayList<>();
            new Detector(LiveFixtures.MODEL, Engine.FROZEN, (kind, timeS, confidence, sensors) -> {
                        offline.add(new Marker(timeS, kind.id()));
                        confidences.add(confidence);
                    })
                    .play(saved);
            assertThat(marked(saved, "brace raised ")).containsExactlyInAnyOrderElementsOf(offline);
            assertThat(marked(saved, "brace sent "))
                    .hasSameSizeAs(rig.controller.alerts())
                    .isSubsetOf(offline);
            assertThat(rig.controller.alerts())
                    .extracting(Frame.Alert::confidence)
                    .isSubsetOf(confidences);
        }
    }

    @Test
    void recordsWhatAControllerDidAtTheTimeWhenItDidIt() throws Exception {
        rig.publish(IMU);
        rig.start();
        try (Socket knee =
                new Socket(InetAddress.getLoopbackAddress(), rig.ports().binary())) {
            Frame alert = ServerFixture.await(knee, Frame::isAlert);
            knee.getOutputStream()
                    .write(new BinaryFrames()
                            .encode(Request.report(
                                    alert, 1, 0, new Report("knee", alert.alertId(), Outcome.DECLINED, 0))));
            ServerFixture.await(knee, Frame::isAlert);
        }
        double delayS = rig.metric("brace_controller_last_delay_seconds.*knee");
        rig.stop();

        try (Recording saved = RecordingFiles.open(files(folder.resolve("new")).get(0))) {
            assertThat(marked(saved, "brace declined ")).singleElement().satisfies(answer -> {
                assertThat(answer.label()).matches("perturbation 1 by knee within \\d+ us");
                assertThat(answer.timeS() - marked(saved, "brace sent ").get(0).timeS())
                        .isCloseTo(delayS, within(1e-5));
            });
        }
    }

    /** After a stall, seconds of samples arrive at once, with a slip among them. */
    @Test
    void recordsABacklogButSendsNoAlertAboutThePast() throws Exception {
        rig.maxAge = Duration.ofMillis(300);
        DaemonFixture.Device imu = rig.publish(IMU);
        rig.start();
        rig.controller.awaitAlert(AlertKind.PERTURBATION);
        imu.stalled = true;
        Thread.sleep(5000);
        imu.stalled = false;
        rig.controller.awaitState(State.BLIND);
        rig.controller.awaitDeciding(Sensor.IMU);
        double withheld = rig.metric("brace_alerts_withheld_total.*stale");
        rig.stop();

        assertThat(withheld).isPositive();
        assertThat(rig.controller.alerts()).allMatch(alert -> alert.ageUs() <= 300_000);
        try (Recording saved = RecordingFiles.open(files(folder.resolve("new")).get(0))) {
            assertThat(marked(saved, "brace raised ").size()
                            - marked(saved, "brace sent ").size())
                    .isGreaterThanOrEqualTo((int) withheld);
            SampleCursor cursor = saved.samples(saved.streams().indexOf(IMU));
            for (int i = 0; cursor.next(); i++) {
                assertThat(cursor.timeS()).isCloseTo(i / IMU.rateHz(), within(1e-4));
            }
        }
    }

    /** The source restarts at another rate, which the model can read too. */
    @Test
    void aSourceThatComesBackChangedBeginsANewFile() throws Exception {
        StreamSpec faster = new StreamSpec(IMU.name(), IMU.type(), 101, IMU.channels());
        DaemonFixture.Device imu = rig.publish(IMU);
        rig.start();
        rig.controller.awaitDeciding(Sensor.IMU);
        imu.stop();
        rig.publish(IMU, faster);
        rig.controller.await(State.BLIND, Reason.NO_STREAM);
        rig.controller.awaitDeciding(Sensor.IMU);
        rig.stop();

        assertThat(files(folder.resolve("new"))).zipSatisfy(List.of(IMU, faster), (file, expected) -> {
            try (Recording saved = RecordingFiles.open(file)) {
                assertThat(saved.warnings()).isEmpty();
                assertThat(saved.streams())
                        .filteredOn(s -> s.name().equals(IMU.name()))
                        .containsExactly(expected);
            }
        });
    }

    /** The disk hangs, recovers, and then is full. */
    @Test
    void aSlowOrFullDiskRaisesAWarningAndAlertsGoOn() throws Exception {
        CompletableFuture<Void> recovered = new CompletableFuture<>();
        AtomicBoolean hung = new AtomicBoolean();
        AtomicBoolean full = new AtomicBoolean();
        OutputStream disk = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                if (hung.get()) {
                    recovered.join();
                }
                if (full.get()) {
                    throw new IOException("No space left on device");
                }
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                write(0);
            }
        };
        rig.recordingFolder = Optional.of(() -> XdfWriter.toStream(disk, Path.of("disk.xdf"), "test"));
        rig.publish(IMU);
        rig.start();

        hung.set(true);
        rig.awaitLog("warning: the disk is too slow");
        rig.controller.awaitAlert(AlertKind.PERTURBATION);
        assertThat(rig.metric("brace_recording_ok")).isZero();
        recovered.complete(null);
        rig.awaitLog("the disk has caught up; 0 samples are missing");

        full.set(true);
        rig.awaitLog("warning: the recording has stopped.*No space left");
        rig.controller.awaitAlert(AlertKind.PERTURBATION);
        assertThat(rig.metric("brace_recording_ok")).isZero();
        assertThat(rig.metric("brace_recording_dropped_total")).isPositive();
        rig.stop();
        assertThat(rig.log).last().asString().contains("disk.xdf is incomplete");
    }

    @Test
    void neverOverwritesAFile() throws IOException {
        for (int i = 0; i < 3; i++) {
            rig.recordingFolder.orElseThrow().createFile().close();
        }
        assertThat(files(folder.resolve("new"))).hasSize(3);
    }

    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    static List<Marker> marked(Recording recording, String prefix) {
        return recording.markers().stream()
                .filter(marker -> marker.label().startsWith(prefix))
                .map(marker -> new Marker(marker.timeS(), marker.label().substring(prefix.length())))
                .toList();
    }
}
