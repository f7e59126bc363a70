package dev.brace.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.replay.Player;
import dev.brace.app.server.Ports;
import dev.brace.app.simulator.Walker;
import dev.brace.app.wire.Frame;
import dev.brace.app.wire.Kind;
import dev.brace.app.wire.Reason;
import dev.brace.app.wire.State;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(90)
class DaemonTest {
    private static final Walker WALKER = new Walker(Lab.walk(2, 11));
    private static final StreamSpec EEG = WALKER.streams().get(0);

    private final Model model = Lab.MODEL;
    private final LslSettings settings = Lab.isolated();
    private final Lsl devices = new BuiltInLsl(settings);
    private final Lsl lsl = new BuiltInLsl(settings);
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private Daemon daemon;
    private Controller controller;
    private Future<?> running;

    @AfterEach
    void stop() throws Exception {
        threads.shutdownNow();
        assertThat(threads.awaitTermination(20, TimeUnit.SECONDS)).isTrue();
        daemon.close();
        controller.close();
        lsl.close();
        devices.close();
    }

    @Test
    void sendsWhatTheDetectorFindsOfflineThenGoesBlindWhenTheSamplesEnd() throws Exception {
        List<Frame.Alert> offline = new ArrayList<>();
        new Detector(
                        model,
                        Engine.FROZEN,
                        (kind, timeS, confidence, sensors) ->
                                offline.add(new Frame.Alert(Kind.valueOf(kind.name()), timeS, confidence, 0)))
                .play(WALKER);
        double[] zeroS = {0};
        try (Player player = new Player(devices, WALKER)) {
            start();
            player.awaitConsumer();
            player.play(timeS -> zeroS[0] = timeS);
            controller.await(State.ARMED, Reason.NONE);
            controller.await(State.BLIND, Reason.NO_DATA);
        }
        controller.await(State.BLIND, Reason.NO_STREAM);

        assertThat(offline).extracting(Frame.Alert::kind).contains(Kind.PERTURBATION, Kind.N1);
        assertThat(controller.alerts()).zipSatisfy(offline, (live, expected) -> {
            assertThat(live.kind()).isEqualTo(expected.kind());
            assertThat(live.timeS() - zeroS[0]).isCloseTo(expected.timeS(), within(0.0105));
        });
    }

    @Test
    void carriesOnWithOneSensorRefusesItsChangedLayoutAndRejoinsIt() throws Exception {
        start();
        awaitLog("eeg: looking for");
        assertThat(log).anyMatch(line -> line.endsWith("found no stream. Searched here."));

        Future<?> amplifier = publish(EEG);
        assertThat(controller.await(State.DEGRADED, Reason.NO_STREAM).sensors()).isEqualTo(Sensor.EEG.bit());
        assertThat(log).filteredOn(line -> line.startsWith("eeg: looking for")).hasSize(1);

        amplifier.cancel(true);
        controller.await(State.BLIND, Reason.NO_STREAM);
        amplifier = publish(new StreamSpec(
                EEG.name(), EEG.type(), EEG.rateHz(), EEG.channels().subList(1, 16)));
        controller.await(State.BLIND, Reason.MISMATCH);
        awaitLog("lacks the eeg channels " + EEG.channels().get(0).label());

        amplifier.cancel(true);
        publish(EEG);
        controller.await(State.DEGRADED, Reason.NO_STREAM);
    }

    @Test
    void neverGuessesBetweenTwoAmplifiers() throws Exception {
        publish(renamed("left"));
        publish(renamed("right"));
        start();

        assertThatThrownBy(running::get)
                .cause()
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'left'", "'right'");
    }

    @Test
    void takesTheNamedAmplifierAndNoOtherInItsPlace() throws Exception {
        publish(renamed("left"));
        Future<?> right = publish(renamed("right"));
        start("RIGHT", "spare");
        awaitLog("eeg: using right");

        publish(renamed("spare"));
        right.cancel(true);
        awaitLog("eeg: looking for 'right'; found left.*spare \\([^)]*\\)\\. ");
        assertThat(log).filteredOn(line -> line.contains("using")).hasSize(1);
    }

    private void start(String... streams) throws IOException {
        // A long age limit, so that a busy computer withholds nothing.
        daemon = new Daemon(
                model,
                lsl,
                new DaemonSettings(
                        Engine.FROZEN, Ports.ANY, Duration.ofSeconds(10), List.of(streams), "Searched here."),
                log::add);
        controller = new Controller(daemon.ports().binary());
        running = threads.submit(() -> {
            daemon.runUntil(() -> false);
            return null;
        });
    }

    /** Sends noise until cancelled. */
    private Future<?> publish(StreamSpec spec) {
        Outlet outlet = devices.outlet(StreamInfo.of(spec, SampleFormat.FLOAT32, spec.name()));
        return threads.submit(() -> {
            try (outlet) {
                Random random = new Random(1);
                while (true) {
                    outlet.push(
                            devices.nowS(),
                            random.doubles(spec.channels().size()).toArray());
                    Thread.sleep(2);
                }
            }
        });
    }

    private void awaitLog(String regex) throws InterruptedException {
        while (log.stream().noneMatch(Pattern.compile(regex).asPredicate())) {
            assertThat(running).isNotDone();
            Thread.sleep(20);
        }
    }

    private static StreamSpec renamed(String name) {
        return new StreamSpec(name, EEG.type(), EEG.rateHz(), EEG.channels());
    }
}
