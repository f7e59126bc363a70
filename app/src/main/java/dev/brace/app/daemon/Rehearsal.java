package dev.brace.app.daemon;

import dev.brace.app.recorder.Lane;
import dev.brace.app.server.AlertServer;
import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Observer;
import dev.brace.app.server.Ports;
import dev.brace.app.wire.BinaryFrames;
import dev.brace.app.wire.Kind;
import dev.brace.app.wire.Reason;
import dev.brace.app.wire.SharedKey;
import dev.brace.app.wire.State;
import dev.brace.app.wire.Status;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Quantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Feed;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Runs noise through a throw-away ring, detector and server to a subscriber of its own, so that the JIT has compiled
 * the whole path before a real alert needs it. Real alerts are far too rare to do that themselves.
 */
final class Rehearsal {
    /** 20,000 decisions an input, well past the point at which HotSpot compiles a method fully. */
    private static final int SAMPLES = 100_000;

    /** Of the samples, since the detector's own alerts come only once a second. */
    private static final int SAMPLES_AN_ALERT = 10;

    private static final double RATE_HZ = 500;
    private static final Duration LIMIT = Duration.ofMillis(1500);
    private static final Status ARMED = new Status(State.ARMED, Reason.NONE, Sensor.EEG.bit(), "");

    private Rehearsal() {}

    static void run(Model model, DaemonSettings settings, Lsl lsl) {
        PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        InetAddress loopback = InetAddress.getLoopbackAddress();
        AlertSettings apart = new AlertSettings(
                Ports.ANY, loopback, settings.alerts().key().map(real -> SharedKey.random()), List.of(), false, false);
        try (AlertServer server =
                        new AlertServer(apart, nowNs -> ARMED, LIMIT, metrics, lsl, line -> {}, Observer.NONE);
                DetectorThread thread =
                        new DetectorThread(server::alert, DetectorThread.Notes.NONE, failure -> {}, false, metrics);
                Socket subscriber = new Socket(loopback, server.ports().binary())) {
            subscriber.setSoTimeout((int) LIMIT.toMillis());
            Detector detector = new Detector(model, settings.engine(), thread);
            SplittableRandom random = new SplittableRandom(1);
            List<DoubleConsumer> noises = IntStream.range(0, model.inputs().size())
                    .mapToObj(i -> noise(detector, i, model.inputs().get(i), thread, random))
                    .toList();
            InputStream frames = subscriber.getInputStream();
            long startNs = System.nanoTime();
            for (int i = 0; i < SAMPLES && System.nanoTime() - startNs < LIMIT.toNanos(); i++) {
                for (DoubleConsumer noise : noises) {
                    noise.accept(i / RATE_HZ);
                }
                if (i % SAMPLES_AN_ALERT == 0) {
                    server.alert(Kind.N1, i / RATE_HZ, 1, Sensor.EEG.bit(), System.nanoTime());
                    frames.skipNBytes(Math.max(BinaryFrames.LENGTH, frames.available()));
                }
            }
        } catch (IOException | BadInputException stalled) {
            // A rehearsal that is cut short only leaves the first alerts slower.
        }
    }

    /** Offers one sample, of the size that the calibration had, at each time that it is given. */
    private static DoubleConsumer noise(
            Detector detector, int index, Input input, DetectorThread thread, SplittableRandom random) {
        List<Channel> channels = input.source().channels();
        Feed feed = detector.connect(
                index, new StreamSpec(input.stream(), input.sensor().id(), RATE_HZ, channels));
        Link link = new Link(
                feed,
                feed::condition,
                channels.size(),
                new Vitals(System.nanoTime(), LIMIT, () -> ""),
                new Delays(),
                new History(1, 1),
                Lane.NONE);
        double[] sizes = IntStream.range(0, channels.size())
                .mapToDouble(c -> input.sizes()[c] / Quantity.factor(channels.get(c)))
                .toArray();
        double[] values = new double[sizes.length];
        return timeS -> {
            for (int c = 0; c < values.length; c++) {
                values[c] = sizes[c] * random.nextGaussian();
            }
            thread.offer(link, timeS, 0, values);
        };
    }
}
