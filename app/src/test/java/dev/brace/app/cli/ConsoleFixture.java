package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.model.ConsoleTraining;
import dev.brace.app.cli.options.ExcludedElectrodesOption;
import dev.brace.app.console.ConsoleServer;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.DaemonSettings;
import dev.brace.app.daemon.LiveFixtures;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Ports;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.Model;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.body.BodyChannels;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/**
 * A daemon, its devices and its page in Chromium. The devices and the daemon share a clock that runs fast, so that a
 * calibration ends quickly.
 */
abstract class ConsoleFixture {
    private static final double CLOCK_SPEED = 4;

    final ExecutorService threads = Executors.newCachedThreadPool();
    private final LslSettings settings = LiveFixtures.isolatedLsl();
    final Lsl devices = new BuiltInLsl(settings, () -> CLOCK_SPEED * System.nanoTime() / 1e9);
    private final Lsl lsl = new BuiltInLsl(settings, devices::nowS);
    final ExcludedElectrodesOption excluded = new ExcludedElectrodesOption();
    AlertSettings alerts = AlertSettings.local(Ports.ANY);
    private volatile boolean done;
    private volatile boolean daemonStopped;
    private Future<?> running;
    Ports ports;

    @TempDir
    Path folder;

    /** Starting a browser takes seconds, so the tests share one. */
    static ChromiumBrowser page;

    @BeforeAll
    static void startBrowser(@TempDir Path profile) {
        page = new ChromiumBrowser(profile);
    }

    @AfterAll
    static void stopBrowser() {
        if (page != null) {
            page.close();
        }
    }

    @AfterEach
    void stop() throws Exception {
        done = true;
        threads.shutdown();
        assertThat(threads.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
        lsl.close();
        devices.close();
    }

    static void press(String id) throws InterruptedException {
        pressSelected("#" + id);
    }

    /** Types into a field, and submits its form. */
    static void enter(String id, String text) throws InterruptedException {
        press(id);
        page.driver.findElement(By.id(id)).sendKeys(text, Keys.ENTER);
    }

    /**
     * Presses a button as soon as it is reachable. On a busy machine the layout can shift, or a loss of contact can
     * disable the button, between finding it and clicking it.
     */
    static void pressSelected(String selector) throws InterruptedException {
        String pressIfReachable = """
        const button = document.querySelector(arguments[0]);
        button.scrollIntoView({block: 'center'});
        const {x, y, width, height} = button.getBoundingClientRect();
        const reachable = !button.disabled && document.elementFromPoint(x + width / 2, y + height / 2) === button;
        if (reachable) button.dispatchEvent(new MouseEvent('click', {bubbles: true, cancelable: true}));
        return reachable;""";
        for (int tries = 0; !Boolean.TRUE.equals(page.driver.executeScript(pressIfReachable, selector)); tries++) {
            assertThat(tries).as("%s cannot be pressed", selector).isLessThan(600);
            Thread.sleep(100);
        }
    }

    /**
     * Checks that the browser logged no error, except for the daemon closing the feed of a page that has fallen behind.
     */
    static void assertNoErrors() {
        assertThat(page.errors()).allMatch(error -> error.matches(".*/api/feed.*ERR_INCOMPLETE_CHUNKED_ENCODING.*"));
    }

    void stopDaemon() throws Exception {
        daemonStopped = true;
        running.get();
    }

    void startDaemonAndOpenPage(Optional<Model> model) {
        // The errors that the page logged while there was no daemon are thrown away.
        page.driver.get("about:blank");
        page.errors();
        daemonStopped = false;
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

        ConsoleServer console = new ConsoleServer(
                daemon, ConsoleTraining.workspace(folder, List.of("--arch=lda")), model.isPresent() ? "first" : "");
        ports = daemon.ports();
        running = threads.submit(() -> {
            try (daemon;
                    console) {
                console.runUntil(() -> done || daemonStopped);
            }
            return null;
        });
        page.driver.get("http://127.0.0.1:" + ports.http() + "/");
    }

    void publish(Recording walker) {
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

    String post(String command, String header, String body) throws IOException {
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
