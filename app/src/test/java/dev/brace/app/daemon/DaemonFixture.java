package dev.brace.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Ports;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.Model;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.Rule;
import dev.brace.model.detector.body.BodyChannels;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A daemon, its devices and a controller, in an LSL session of their own. The test's time limit ends any wait. */
final class DaemonFixture implements AutoCloseable {
    static final WalkingSimulation WALKER = new WalkingSimulation(LiveFixtures.walk(2, 90));
    static final StreamSpec EEG = WALKER.streams().get(0);
    static final StreamSpec FORCE = WALKER.streams().get(1);
    static final StreamSpec IMU = WALKER.streams().get(2);

    private final LslSettings settings = LiveFixtures.isolatedLsl();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    final Lsl devices = new BuiltInLsl(settings);
    final List<String> log = new CopyOnWriteArrayList<>();
    Lsl lsl = new BuiltInLsl(settings);
    /** The limit is long, so that a busy computer withholds no alert. */
    Duration maxAge = Duration.ofSeconds(10);

    List<StreamOverrides> overrides = List.of();
    Optional<Model> model = Optional.of(LiveFixtures.MODEL);
    Recording person = WALKER;
    List<Rule> rules = List.of();
    List<String> excludedElectrodes = List.of();
    Optional<RecordingFolder> recordingFolder = Optional.empty();
    TestSubscriber controller;
    Future<?> running;
    private Daemon daemon;
    private volatile boolean done;

    /** Plays one of the walker's streams in real time. */
    final class Device {
        final Outlet outlet;
        volatile double clockAheadS;

        /** The LSL time of the first sample. */
        volatile double zeroS;

        /** Samples are thrown away. */
        volatile boolean silent;
        /** Samples are kept back, and come all at once afterwards. */
        volatile boolean stalled;

        /** Samples are sent in chunks of this length, or at once if it is 0. */
        volatile double chunkS;

        private volatile boolean stopped;
        private final Future<?> playing;

        private Device(int stream, StreamInfo as, double clockAheadS) {
            this.clockAheadS = clockAheadS;
            outlet = devices.outlet(as);
            playing = threads.submit(() -> play(person.samples(stream)));
        }

        void stop() throws InterruptedException, ExecutionException {
            stopped = true;
            playing.get();
        }

        private Void play(SampleCursor cursor) throws InterruptedException {
            try (outlet) {
                zeroS = devices.nowS();
                while (!stopped && cursor.next()) {
                    double dueS = chunkS > 0 ? chunkS * Math.ceil(cursor.timeS() / chunkS) : cursor.timeS();
                    while (stalled || devices.nowS() < zeroS + dueS) {
                        Thread.sleep(4);
                    }
                    if (!silent) {
                        double[] values =
                                Arrays.copyOf(cursor.values(), outlet.info().channelCount());
                        outlet.push(zeroS + cursor.timeS() + clockAheadS, values);
                    }
                }
            }
            return null;
        }
    }

    Device publish(StreamSpec own) {
        return publish(own, own);
    }

    /** Publishes the samples of one of the walker's streams under another description. */
    Device publish(StreamSpec own, StreamSpec as) {
        return publish(own, StreamInfo.of(as, SampleFormat.FLOAT32, as.name()), 0);
    }

    Device publish(StreamSpec own, StreamInfo as, double clockAheadS) {
        return new Device(person.streams().indexOf(own), as, clockAheadS);
    }

    Ports ports() {
        return daemon.ports();
    }

    void start(String... streams) throws IOException {
        AlertSettings local = AlertSettings.local(Ports.ANY);
        daemon = new Daemon(
                model,
                lsl,
                new DaemonSettings(
                        Engine.FROZEN,
                        local,
                        maxAge,
                        List.of(streams),
                        "Searched here.",
                        overrides,
                        recordingFolder,
                        false,
                        rules,
                        any -> excludedElectrodes,
                        BodyChannels.NONE),
                log::add);
        controller = new TestSubscriber(daemon.ports().binary());
        running = threads.submit(() -> {
            daemon.runUntil(() -> done);
            return null;
        });
    }

    /** Stops the daemon, and reads all that it sent. */
    void stop() throws IOException, InterruptedException, ExecutionException {
        done = true;
        running.get();
        daemon.close();
        daemon = null;
        controller.await(State.DISARMED, Reason.SHUTDOWN);
    }

    String awaitLog(String regex) throws InterruptedException {
        while (true) {
            Optional<String> line =
                    log.stream().filter(Pattern.compile(regex).asPredicate()).findFirst();
            if (line.isPresent()) {
                return line.get();
            }
            assertThat(running).isNotDone();
            Thread.sleep(20);
        }
    }

    /** Returns the value on the first line of the metrics page that starts with this pattern. */
    double metric(String regex) throws IOException {
        URL page = new URL("http", "127.0.0.1", daemon.ports().http(), "/metrics");
        try (InputStream in = page.openConnection(Proxy.NO_PROXY).getInputStream()) {
            String line = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(Pattern.compile("^" + regex).asPredicate())
                    .findFirst()
                    .orElseThrow();
            return Double.parseDouble(line.substring(line.lastIndexOf(' ')));
        }
    }

    /** Returns the first heartbeat that a new subscriber to the JSON port receives. */
    JsonNode jsonHeartbeat() throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), daemon.ports().json())) {
            return new ObjectMapper().readTree(socket.getInputStream());
        }
    }

    static StreamSpec renamed(StreamSpec spec, String name) {
        return new StreamSpec(name, spec.type(), spec.rateHz(), spec.channels());
    }

    @Override
    public void close() throws IOException {
        threads.shutdownNow();
        try {
            assertThat(threads.awaitTermination(20, TimeUnit.SECONDS)).isTrue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (daemon != null) {
            daemon.close();
        }
        if (controller != null) {
            controller.close();
        }
        lsl.close();
        devices.close();
    }
}
