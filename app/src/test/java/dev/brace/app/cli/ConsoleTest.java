package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.daemon.LiveFixtures;
import dev.brace.app.daemon.TestSubscriber;
import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.State;
import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Ports;
import dev.brace.app.server.ServerFixture;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.file.ModelFile;
import java.net.DatagramSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import picocli.CommandLine;

/** Tests the operator's workflow in Chromium. */
@Isolated("The console trains at a low priority, which other tests would leave no time for.")
class ConsoleTest extends ConsoleFixture {
    private static final String MARKUP = "<img src=x onerror=document.body.remove()>";

    private static final String CODE = "<i>../P 1";
    private static final String FOLDER = "_i____P_1";

    @Test
    void guidesThroughAWholeVisit() throws Exception {
        startDaemonAndOpenPage(Optional.empty());
        publish(new WalkingSimulation(LiveFixtures.walk(3, 3600)));
        recordUntilACrash();
        try (TestSubscriber controller = new TestSubscriber(ports.binary())) {
            trainAndArmWithoutDropping(controller);
        }
        runATrial();
        trainAgain();
        askBeforeADoubtfulModel();
        assertNoErrors();
    }

    /** A killed daemon leaves its files as they are at that moment, so a copy of them stands for a crash. */
    private void recordUntilACrash() throws Exception {
        page.awaitText("#reason", "(?i)no model");
        page.awaitText("#recording", "Not recording");
        page.awaitText("#contacts", "16 of 16 good");
        enter("code", CODE);
        page.awaitText("#choices span", "^(.+\\n){3}.+$");
        press("record");
        press("mark-sham");
        press("mark-sham");
        page.awaitText("#shams", "^2 of about 10 shams");
        press("undo");
        page.awaitText("#shams", "^1 of about 10 shams");
        page.awaitText("#recording", "Recording to " + FOLDER + "." + FOLDER + "-calibration-01.xdf · disk lasts \\d+");
        page.awaitText("#counted", "Recording.* (1[6-9]|[2-9]\\d) of about 40");
        Path recording = participantsFile("calibration-01.xdf");
        byte[] atTheCrash = Files.readAllBytes(recording);
        assertNoErrors();
        stopDaemon();
        Files.write(recording, atTheCrash);
        startDaemonAndOpenPage(Optional.empty());
    }

    private void trainAndArmWithoutDropping(TestSubscriber controller) throws Exception {
        controller.await(State.STARTING, Reason.NO_MODEL);
        // The subscriber keeps reading, because one that stopped during a long calibration would correctly be dropped.
        Future<?> armed = threads.submit(() -> controller.await(State.ARMED, Reason.NONE));
        page.awaitText("#recent", "Go on with " + Pattern.quote(CODE) + "\\s+1 calibration recording");
        pressSelected("#recent button");
        page.awaitText("#counted", "Recorded.* (1[5-9]|[2-9]\\d) of about 40");
        page.awaitText("#shams", "^1 of about 10 shams");
        press("train");
        page.awaitText("#verdict", "Ready|Marginal|Not ready");
        assertThat(page.text("#response-caption")).startsWith("Cz, averaged over");
        // The sham is marked at a chance moment between slips, and training reports it either way.
        assertThat(page.text("#notes"))
                .containsAnyOf("of 1 shams raised an n1 alert", "1 of 1 shams were too near an event");
        assertThat(page.text("#response-caption").contains("N1"))
                .isEqualTo(page.text("#notes").contains("looks like an N1"));
        page.awaitText("#state", "DISARMED");
        assertThat(armed).isNotDone();
        press("use");
        armed.get();
        page.awaitText("#state", "^ARMED");
        page.awaitText("#events", "▼ perturbation");
        page.awaitText("#delays", "Detector\\s+(over: )?[0-9.]+ of 1 ms");
        assertThat(page.text("#subscribers")).isEqualTo("1");
        assertThat(page.text("#scores h3")).contains("EEG score", "IMU score");
        page.awaitText("#traces h3", "(?s)EEG.*Force.*IMU");
        Provenance provenance =
                ModelFile.read(folder.resolve(page.text("#model"))).provenance();
        assertThat(provenance.event()).isEqualTo(WalkingSimulation.SLIP);
        assertThat(provenance.participant().code()).isEqualTo(CODE);
    }

    private void runATrial() throws Exception {
        page.awaitText("#alarm", "the last subscriber has gone");
        page.driver.findElement(By.id("step")).sendKeys(Keys.ARROW_LEFT);
        page.awaitText("#adjusting", "(?s)−1.*n1: .* of \\d+ found");
        press("apply");
        pressSelected("#heads [data-key=T7] text");
        page.awaitText("#banner", "working without T7");
        enter("note", MARKUP);
        page.awaitText("#found", "[3-9]|\\d\\d");
        page.driver.findElement(By.id("note")).sendKeys(Keys.ESCAPE);
        page.awaitText("#state", "DISARMED");
        page.awaitText("#missed", "^(?!" + page.text("#missed") + "$)");
        String console = page.driver.getWindowHandle();
        press("end");
        page.awaitText("#reports", "Trial 1");
        page.driver
                .switchTo()
                .window(page.driver.getWindowHandles().stream()
                        .filter(tab -> !tab.equals(console))
                        .findFirst()
                        .orElseThrow());
        assertThat(page.awaitText("body", "What Brace sent"))
                .contains(CODE, MARKUP, "sensitivity -1, without T7", "withheld: disarmed");
        assertThat(page.driver.findElements(By.tagName("img"))).isEmpty();
        page.driver.close();
        page.driver.switchTo().window(console);
        assertThat(participantsFile("trial-01_events.tsv")).content().contains("\tslip\tfound\t");
    }

    private void trainAgain() throws Exception {
        press("retrain");
        page.awaitText("#comparison", "(?s)held-out slips.*n1\\s+old\\s+\\d+/(\\d+).*new\\s+\\d+/\\1.*trial-01.xdf");
        assertThat(page.text("#model")).endsWith("model-01.brace");
        press("change");
        page.awaitText("#model", "model-02.brace");
        page.awaitText("#recording", "trial-02.xdf");
        assertThat(participantsFile("break-01.xdf")).exists();
    }

    private void askBeforeADoubtfulModel() throws Exception {
        press("refit");
        press("yes");
        page.awaitText("#recording", "Not recording");
        press("load");
        page.awaitText("#question", "before the cap was refitted");
        press("yes");
        page.awaitText("#recording", "trial-02.xdf");
        press("arm");
        page.awaitText("#state", "^(?!DISARMED)");

        assertThat(post("participant", "Accept: */*", "{\"code\":\"P02\"}")).contains(" 200 ");
        page.awaitText("#banner", "(?s)DISARMED.*no model");
        page.awaitText("#participant", "P02");
        press("load");
        page.awaitText("#question", Pattern.quote(CODE + "'s, and the participant is P02"));
        press("no");
        assertThat(page.text("#model")).isEmpty();
    }

    private Path participantsFile(String ending) {
        return folder.resolve(FOLDER).resolve(FOLDER + "-" + ending);
    }

    @Test
    void showsTheElectrodesThatAreLeftOutAndEachInputsSensitivity() throws Exception {
        CommandLine.populateCommand(excluded, "--exclude-electrodes=Fp1");
        Model imuOnly = new Model(
                LiveFixtures.MODEL.inputs().subList(1, 2),
                List.of(new Thresholds(new float[1], 0)),
                LiveFixtures.MODEL.provenance());
        ModelFile.write(imuOnly, folder.resolve("imu.brace"));
        startDaemonAndOpenPage(Optional.of(LiveFixtures.MODEL));
        page.awaitText("#sensitivity", "(?s)EEG.*! 0 %.*IMU.*! 0 %");
        publish(FaultyRecording.of(new WalkingSimulation(LiveFixtures.walk(3, 3600)), "loose:T7=80@5"));
        page.awaitText("#banner", "(?s)ARMED.*EEG: working without Fp1, T7");
        page.awaitText("#heads", "left out: Fp1, T7");
        page.awaitText("#sensitivity", "(?s)EEG[^!]*\\d\\d %.*IMU[^!]*\\d\\d %");
        assertThat(page.driver.findElements(By.cssSelector("#heads .left-out"))).hasSize(2);

        assertThat(post("load", "Accept: */*", "{\"model\":\"imu.brace\"}")).contains(" 400 ", "--exclude-electrodes");
        page.awaitText("#state", "^ARMED");
        assertNoErrors();
    }

    @Test
    void commandsReachControllersNamesAreEscapedAndALostDaemonIsShown() throws Exception {
        ModelFile.write(LiveFixtures.MODEL, folder.resolve("other.brace"));
        Files.writeString(folder.resolve("damaged.brace"), "no model");
        Outlet markers = devices.outlet(StreamInfo.markers(MARKUP, "markup"));
        startDaemonAndOpenPage(Optional.of(LiveFixtures.MODEL));
        try (TestSubscriber controller = new TestSubscriber(ports.binary())) {
            assertThat(post("arm", "Origin: http://other.example", "{}")).contains(" 403 ");
            assertThat(post("load", "Accept: */*", "{\"model\":\"damaged.brace\"}"))
                    .contains(" 400 ", "damaged.brace");
            assertThat(post("load", "Accept: */*", "{\"model\":\"../other.brace\"}"))
                    .contains(" 400 ", "no model");
            assertThat(post("train", "Accept: */*", "{")).contains(" 400 ", "not JSON");
            page.awaitText("#streams", Pattern.quote(MARKUP));
            markers.pushMarker(devices.nowS(), MARKUP);
            page.awaitText("#events", Pattern.quote(MARKUP));
            assertThat(page.driver.findElements(By.tagName("img"))).isEmpty();

            press("disarm");
            controller.await(State.DISARMED, Reason.OPERATOR);
            page.awaitText("#state", "DISARMED");
            press("test");
            assertThat(controller.awaitAlert(AlertKind.TEST).confidence()).isEqualTo(1);
            press("mark");
            page.awaitText("#events", "◇ slip");
            press("arm");
            controller.await(State.STARTING, Reason.NO_STREAM);
            assertThat(post("load", "Accept: */*", "{\"model\":\"other.brace\"}"))
                    .contains(" 200 ");
            controller.await(State.DISARMED, Reason.OPERATOR);
            page.awaitText("#model", "other.brace");
            assertNoErrors();

            stopDaemon();
            page.awaitText("#state", "NO CONTACT");
        }
        try (Stream<Path> files = Files.list(folder.resolve("sessions"));
                Recording first = RecordingFiles.open(files.sorted().findFirst().orElseThrow())) {
            assertThat(first.markers()).extracting(Marker::label).contains("slip", MARKUP);
        }
    }

    @Test
    void showsEachControllerAndAnAlarmWhileARequiredOneIsMissing() throws Exception {
        try (DatagramSocket silent = new DatagramSocket(ServerFixture.loopback(0))) {
            alerts = new AlertSettings(
                    Ports.ANY,
                    alerts.bind(),
                    Optional.empty(),
                    List.of(ServerFixture.loopback(silent.getLocalPort())),
                    false,
                    false,
                    Optional.empty(),
                    List.of("knee"));
            startDaemonAndOpenPage(Optional.empty());
            try (Socket knee = new Socket(alerts.bind(), ports.binary())) {
                page.awaitText("#alarm", "knee does not answer");
                page.awaitText("#controllers", "knee.*never answered");
                page.awaitText("#subscribers", "0 of 1 by UDP answering");
                Future<?> answering = threads.submit(() -> {
                    while (true) {
                        Frame frame = ServerFixture.await(knee, any -> true);
                        knee.getOutputStream()
                                .write(new BinaryFrames()
                                        .encode(Request.report(
                                                frame,
                                                1,
                                                0,
                                                new Report("knee", frame.alertId(), Outcome.DECLINED, 0))));
                    }
                });
                press("test");
                page.awaitText("#controllers", "knee\\s+[\\d.]+ ms\\s+test 1: declined");
                page.awaitText("#alarm", "^$");
                answering.cancel(true);
                page.awaitText("#alarm", "knee does not answer");
            }
        }
    }
}
