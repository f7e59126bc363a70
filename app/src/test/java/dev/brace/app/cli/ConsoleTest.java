package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.model.ConsoleTraining;
import dev.brace.app.cli.options.ExcludedElectrodesOption;
import dev.brace.app.console.CalibrationWorkspace;
import dev.brace.app.console.ConsoleServer;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.DaemonSettings;
import dev.brace.app.daemon.LiveFixtures;
import dev.brace.app.daemon.TestSubscriber;
import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.State;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Ports;
import dev.brace.app.server.ServerFixture;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.body.BodyChannels;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import picocli.CommandLine;

/**
 * Tests the operator's workflow in Chromium. The devices and the daemon share a clock that runs fast, so that a
 * calibration ends quickly.
 */
class ConsoleTest {
    private static final double CLOCK_SPEED = 4;
    private static final String MARKUP = "<img src=x onerror=document.body.remove()>";

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final LslSettings settings = LiveFixtures.isolatedLsl();
    private final Lsl devices = new BuiltInLsl(settings, () -> CLOCK_SPEED * System.nanoTime() / 1e9);
    private final Lsl lsl = new BuiltInLsl(settings, devices::nowS);
    private final ExcludedElectrodesOption excluded = new ExcludedElectrodesOption();
    private AlertSettings alerts = AlertSettings.local(Ports.ANY);
    private volatile boolean done;
    private Future<?> running;
    private Ports ports;

    @TempDir
    Path folder;

    @TempDir
    Path profile;

    @AfterEach
    void stop() throws Exception {
        done = true;
        threads.shutdown();
        assertThat(threads.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
        lsl.close();
        devices.close();
    }

    @Test
    void guidesFromNoModelToArmedWithoutDroppingASubscriber() throws Exception {
        try (ChromiumBrowser page = startDaemonAndOpenPage(Optional.empty());
                TestSubscriber controller = new TestSubscriber(ports.binary())) {
            controller.await(State.STARTING, Reason.NO_MODEL);
            // The subscriber keeps reading, because one that stopped during a long calibration would correctly be
            // dropped.
            Future<?> armed = threads.submit(() -> controller.await(State.ARMED, Reason.NONE));
            publish(new WalkingSimulation(LiveFixtures.walk(3, 3600)));
            page.awaitText("#reason", "(?i)no model");
            page.awaitText("#contacts", "16 of 16 good");
            page.awaitText("#choices span", "^(.+\\n){3}.+$");
            press(page, "record");
            press(page, "mark-sham");
            page.awaitText("#shams", "^1 of about 10 shams");
            page.awaitText("#counted", "Recording.* (1[6-9]|[2-9]\\d) of about 40");
            press(page, "train");
            page.awaitText("#verdict", "Ready|Marginal|Not ready");
            assertThat(page.text("#response-caption")).startsWith("Cz, averaged over");
            // The sham is marked at a chance moment between slips, and training reports it either way.
            assertThat(page.text("#notes"))
                    .containsAnyOf("of 1 shams raised an n1 alert", "1 of 1 shams were too near an event");
            assertThat(page.text("#response-caption").contains("N1"))
                    .isEqualTo(page.text("#notes").contains("looks like an N1"));
            page.awaitText("#state", "STARTING");
            assertThat(armed).isNotDone();
            press(page, "use");
            armed.get();
            page.awaitText("#state", "^ARMED");
            page.awaitText("#events", "▼ perturbation");
            page.awaitText("#delays", "Detector\\s+(over: )?[0-9.]+ of 1 ms");
            assertThat(page.text("#subscribers")).isEqualTo("1");
            assertThat(page.text("#scores h3")).contains("EEG score", "IMU score");
            page.awaitText("#traces h3", "(?s)EEG.*Force.*IMU");
            assertThat(ModelFile.read(folder.resolve(page.text("#model")))
                            .provenance()
                            .event())
                    .isEqualTo(WalkingSimulation.SLIP);
            assertNoErrors(page);
        }
    }

    @Test
    void showsTheElectrodesThatAreLeftOutAndEachInputsSensitivity() throws Exception {
        CommandLine.populateCommand(excluded, "--exclude-electrodes=Fp1");
        Model imuOnly = new Model(
                LiveFixtures.MODEL.inputs().subList(1, 2),
                List.of(new Thresholds(new float[1], 0)),
                LiveFixtures.MODEL.provenance());
        ModelFile.write(imuOnly, folder.resolve("imu.brace"));
        try (ChromiumBrowser page = startDaemonAndOpenPage(Optional.of(LiveFixtures.MODEL))) {
            page.awaitText("#sensitivity", "(?s)EEG.*! 0 %.*IMU.*! 0 %");
            publish(FaultyRecording.of(new WalkingSimulation(LiveFixtures.walk(3, 3600)), "loose:T7=80@5"));
            page.awaitText("#banner", "(?s)ARMED.*EEG: working without Fp1, T7");
            page.awaitText("#heads", "left out: Fp1, T7");
            page.awaitText("#sensitivity", "(?s)EEG[^!]*\\d\\d %.*IMU[^!]*\\d\\d %");
            assertThat(page.driver.findElements(By.cssSelector("#heads .left-out")))
                    .hasSize(2);

            assertThat(post("load", "Accept: */*", "{\"model\":\"imu.brace\"}"))
                    .contains(" 400 ", "--exclude-electrodes");
            page.awaitText("#state", "^ARMED");
            assertNoErrors(page);
        }
    }

    @Test
    void commandsReachControllersNamesAreEscapedAndALostDaemonIsShown() throws Exception {
        ModelFile.write(LiveFixtures.MODEL, folder.resolve("other.brace"));
        Files.writeString(folder.resolve("damaged.brace"), "no model");
        Outlet markers = devices.outlet(StreamInfo.markers(MARKUP, "markup"));
        try (ChromiumBrowser page = startDaemonAndOpenPage(Optional.of(LiveFixtures.MODEL));
                TestSubscriber controller = new TestSubscriber(ports.binary())) {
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

            press(page, "disarm");
            controller.await(State.DISARMED, Reason.OPERATOR);
            page.awaitText("#state", "DISARMED");
            press(page, "test");
            assertThat(controller.awaitAlert(AlertKind.TEST).confidence()).isEqualTo(1);
            press(page, "mark");
            page.awaitText("#events", "◇ slip");
            press(page, "arm");
            controller.await(State.STARTING, Reason.NO_STREAM);
            assertThat(post("load", "Accept: */*", "{\"model\":\"other.brace\"}"))
                    .contains(" 200 ");
            controller.await(State.DISARMED, Reason.OPERATOR);
            page.awaitText("#model", "other.brace");
            assertNoErrors(page);

            done = true;
            running.get();
            page.awaitText("#state", "NO CONTACT");
        }
        try (Stream<Path> files = Files.list(folder.resolve("sessions"));
                Recording first = RecordingFiles.open(files.sorted().findFirst().orElseThrow())) {
            assertThat(first.markers()).extracting(Marker::label).contains("slip", MARKUP);
        }
    }

    /**
     * Presses a button as soon as it is reachable. On a busy machine the layout can shift, or a loss of contact can
     * disable the button, between finding it and clicking it.
     */
    private static void press(ChromiumBrowser page, String id) throws InterruptedException {
        String pressIfReachable = """
        const button = document.getElementById(arguments[0]);
        button.scrollIntoView({block: 'center'});
        const {x, y, width, height} = button.getBoundingClientRect();
        const reachable = !button.disabled && document.elementFromPoint(x + width / 2, y + height / 2) === button;
        if (reachable) button.click();
        return reachable;""";
        for (int tries = 0; !Boolean.TRUE.equals(page.driver.executeScript(pressIfReachable, id)); tries++) {
            assertThat(tries).as("#%s cannot be pressed", id).isLessThan(600);
            Thread.sleep(100);
        }
    }

    /**
     * Checks that the browser logged no error, except for the daemon closing the feed of a page that has fallen behind.
     */
    private static void assertNoErrors(ChromiumBrowser page) {
        assertThat(page.errors()).allMatch(error -> error.matches(".*/api/feed.*ERR_INCOMPLETE_CHUNKED_ENCODING.*"));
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
            try (ChromiumBrowser page = startDaemonAndOpenPage(Optional.empty());
                    Socket knee = new Socket(alerts.bind(), ports.binary())) {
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
                press(page, "test");
                page.awaitText("#controllers", "knee\\s+[\\d.]+ ms\\s+test 1: declined");
                page.awaitText("#alarm", "^$");
                answering.cancel(true);
                page.awaitText("#alarm", "knee does not answer");
            }
        }
    }

    private ChromiumBrowser startDaemonAndOpenPage(Optional<Model> model) {
        ChromiumBrowser page = new ChromiumBrowser(profile);
        Optional<RecordingFolder> recordingFolder =
                model.map(any -> RecordingFolder.at(folder.resolve("sessions"), "test"));
        Daemon daemon = new Daemon(
                model,
                lsl,
                new DaemonSettings(
                        Engine.FROZEN,
                        alerts,
                        Duration.ofSeconds(10),
                        List.of(),
                        "",
                        List.of(),
                        recordingFolder,
                        false,
                        List.of(),
                        excluded::labelsFor,
                        BodyChannels.NONE),
                line -> {});
        List<String> train =
                new ArrayList<>(ConsoleTraining.workspace(folder, List.of()).trainCommand());
        train.add("--arch=lda");
        ConsoleServer console = new ConsoleServer(
                daemon, new CalibrationWorkspace(folder, train, "test"), model.isPresent() ? "first" : "");
        ports = daemon.ports();
        running = threads.submit(() -> {
            try (daemon;
                    console) {
                console.runUntil(() -> done);
            }
            return null;
        });
        page.driver.get("http://127.0.0.1:" + ports.http() + "/");
        return page;
    }

    private void publish(Recording walker) {
        Outlet markers = devices.outlet(StreamInfo.markers("Events", "events"));
        double zeroS = devices.nowS();
        ArrayDeque<Marker> pendingMarkers = new ArrayDeque<>(walker.markers());
        for (int i = 0; i < walker.streams().size(); i++) {
            Outlet outlet = devices.outlet(StreamInfo.of(walker.streams().get(i), SampleFormat.FLOAT32, "device " + i));
            SampleCursor cursor = walker.samples(i);
            boolean sendsMarkers = i == 0;
            threads.submit(() -> {
                while (!done && cursor.next()) {
                    while (devices.nowS() < zeroS + cursor.timeS()) {
                        Thread.sleep(2);
                    }
                    outlet.push(zeroS + cursor.timeS(), cursor.values());
                    if (sendsMarkers
                            && !pendingMarkers.isEmpty()
                            && pendingMarkers.element().timeS() <= cursor.timeS()) {
                        markers.pushMarker(
                                zeroS + pendingMarkers.element().timeS(),
                                pendingMarkers.remove().label());
                    }
                }
                return null;
            });
        }
    }

    private String post(String command, String header, String body) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), ports.http())) {
            String request = String.join(
                    "\r\n",
                    "POST /api/" + command + " HTTP/1.1",
                    "Host: 127.0.0.1",
                    "Content-Type: application/json",
                    header,
                    "Content-Length: " + body.length(),
                    "",
                    body);
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
