package dev.brace.app.server;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.SharedKey;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;

/** The daemon's server on loopback, in an LSL of its own, with the test in the detector's place. */
public final class ServerFixture implements AutoCloseable {
    /** The key of the manual's golden frames. */
    public static final String KEY = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";

    public static final Status ARMED = new Status(State.ARMED, Reason.NONE, 7, 11, "");

    public final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    public final BlockingQueue<String> log = new LinkedBlockingQueue<>();
    public final Lsl lsl = isolatedLsl();
    public final AlertServer server;

    public ServerFixture(AlertSettings settings) {
        this(settings, FrameListener.NONE);
    }

    public ServerFixture(AlertSettings settings, FrameListener listener) {
        try {
            server = new AlertServer(
                    settings, nowNs -> ARMED, Clock.SYSTEM, Duration.ofMinutes(1), metrics, lsl, log::add, listener);
        } catch (RuntimeException e) {
            lsl.close();
            throw e;
        }
    }

    public static AlertSettings settings(Optional<Path> keyFile, InetSocketAddress... udp) {
        return new AlertSettings(
                Ports.ANY, InetAddress.getLoopbackAddress(), keyFile.map(SharedKey::read), List.of(udp), false, false);
    }

    public static Path keyFile(Path folder) throws IOException {
        return Files.writeString(folder.resolve("brace.key"), KEY + "\n");
    }

    public static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    /** The next frame that fits. */
    public static Frame await(Socket socket, Predicate<Frame> wanted) throws IOException {
        while (!Thread.currentThread().isInterrupted()) {
            Frame frame = new BinaryFrames().decode(socket.getInputStream().readNBytes(BinaryFrames.LENGTH));
            if (wanted.test(frame)) {
                return frame;
            }
        }
        throw new IOException("no such frame came");
    }

    public Socket connect() throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), server.ports().binary());
        socket.setSoTimeout(20_000);
        return socket;
    }

    public void alert(double timeS) {
        server.alert(AlertKind.N1, timeS, 0.5f, 1, 0, System.nanoTime());
    }

    /** Raises an alert in which every sensor took part, with all that can be known about the body. */
    public void raise(AlertKind kind, double timeS) {
        server.alert(
                kind,
                timeS,
                0.5f,
                7,
                BodyState.pack(BodyState.Stance.LEFT, 50, 120, BodyState.Direction.BACKWARD),
                System.nanoTime());
    }

    @Override
    public void close() {
        server.close();
        lsl.close();
    }

    private static Lsl isolatedLsl() {
        int base = 20_000 + new Random().nextInt(300) * 40;
        return new BuiltInLsl(LslSettings.defaults()
                .withSession(UUID.randomUUID().toString())
                .withPorts(new LslSettings.Ports(base, base + 1, 32)));
    }
}
