package dev.brace.bench.budget;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.State;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.bench.lab.ControllerReports;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.backend.InletDispatcher;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.io.lsl.wire.Datagrams;
import dev.brace.io.lsl.wire.Handshake;
import dev.brace.io.lsl.wire.StreamFeedDecoder;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** One path from an outlet, through another process, to a subscriber that times what it reads. */
final class LatencyRoute implements AutoCloseable {
    private static final String CONTROLLER = "bench";

    final String name;
    final BenchEnvironment lab = new BenchEnvironment();
    final Outlet outlet;
    final Histogram delaysNs = new Histogram(3);

    private final Lsl lsl = new BuiltInLsl(lab.lslSettings);

    private final NoiseWorkload workload;
    private final List<NoiseWorkload.Alert> expected;
    private final double rateHz;
    private final List<NoiseWorkload.Alert> received = new ArrayList<>();
    private final AtomicInteger blindFrames = new AtomicInteger();
    private @Nullable Process process;
    private int httpPort;
    private volatile long zeroNs;
    private volatile boolean listening = true;
    private long firstDelayNs;

    LatencyRoute(String name, NoiseWorkload workload, List<NoiseWorkload.Alert> expected) throws IOException {
        this.name = name;
        this.workload = workload;
        this.expected = expected;
        rateHz = workload.stream.spec().rateHz();
        outlet = lsl.outlet(workload.stream);
    }

    void throughRelay() throws IOException {

        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        BareRelay.class.getName(),
                        outletPort(),
                        Handshake.request(outlet.info()))
                .start();
        int port = Integer.parseInt(process.inputReader(StandardCharsets.UTF_8).readLine());
        long[] readNs = new long[1];
        InletListener listener = new InletListener() {
            private int next;

            @Override
            public void sample(double timeS, double[] values) {
                while (next < expected.size() && expected.get(next).sample() == sampleIndex(timeS)) {
                    recordDelay(expected.get(next++), readNs[0]);
                }
            }
        };
        StreamFeedDecoder decoder =
                new StreamFeedDecoder(outlet.info(), new InletDispatcher(listener, lsl::nowS), () -> {});
        RouteReader.start(RouteReader.connect(port), (bytes, atNs) -> {
            readNs[0] = atNs;
            decoder.decode(bytes);
        });
    }

    /** A subscriber that acknowledges answers every frame, as a controller does. */
    void throughDaemon(String flags, boolean acknowledges) throws IOException, InterruptedException {
        process = workload.startDaemon(lab, flags);
        int port = Integer.parseInt(lab.awaitLogMatch("binary frames on port (\\d+)"));
        httpPort = Integer.parseInt(lab.awaitLogMatch("metrics at http://127.0.0.1:(\\d+)"));
        BinaryFrames codec = new BinaryFrames();
        byte[] bytes = new byte[BinaryFrames.LENGTH];
        SocketChannel socket = RouteReader.connect(port);
        RouteReader.start(socket, (unread, readNs) -> {
            while (unread.isReadable(bytes.length)) {
                unread.readBytes(bytes);
                Frame frame = codec.decode(bytes);
                if (frame.isAlert()) {
                    recordDelay(
                            new NoiseWorkload.Alert(
                                    sampleIndex(frame.alert().timeS()),
                                    frame.alert().kind()),
                            readNs);
                } else if (listening && frame.status().state() == State.BLIND) {
                    blindFrames.incrementAndGet();
                }
                if (acknowledges) {
                    socket.write(ControllerReports.answer(frame, CONTROLLER, codec));
                }
            }
        });
    }

    /**
     * Reads the console's feed as the page does. The browser itself is left out, because it may run on another machine.
     */
    void openConsole() throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), httpPort);
        String request =
                "POST /api/feed HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 0\r\n\r\n";
        socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
        if (!new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII).endsWith("200")) {
            throw new IOException("the console's feed was refused");
        }
        Thread page = new Thread(() -> {
            try (socket) {
                socket.getInputStream().transferTo(OutputStream.nullOutputStream());
            } catch (IOException daemonGone) {
                // The feed always ends this way when the daemon stops.
            }
        });
        page.setDaemon(true);
        page.start();
    }

    void awaitStream() throws IOException, InterruptedException {
        lab.awaitLogMatch("(using) Noise");
    }

    /** Returns the mean time that the daemon itself has measured for one stage of an EEG decision. */
    double meanDecisionUs(String stage) throws IOException {
        Map<String, Double> delay = BenchEnvironment.scrapeMetrics(httpPort, "sensor=\"eeg\",stage=\"" + stage + "\"");
        return 1e6
                * Objects.requireNonNull(delay.get("brace_delay_seconds_sum"))
                / Objects.requireNonNull(delay.get("brace_delay_seconds_count"));
    }

    void startAt(long startNs) {
        zeroNs = startNs;
    }

    /**
     * Returns the time at which a sample is to be pushed. That is also its timestamp, so pushing late adds to the
     * measured delay.
     */
    long dueNs(int sample) {
        return zeroNs + Math.round(sample * 1e9 / rateHz);
    }

    Process process() {
        return Objects.requireNonNull(process);
    }

    Map<String, Double> metrics() throws IOException {
        return BenchEnvironment.scrapeMetrics(httpPort);
    }

    synchronized boolean receivedExactlyTheExpectedAlerts() {
        return received.equals(expected);
    }

    /** Notes that the samples have ended, after which {@code blind} is correct. */
    void stopListening() {
        listening = false;
    }

    int blindFrames() {
        return blindFrames.get();
    }

    synchronized double firstDelayUs() {
        return firstDelayNs / 1e3;
    }

    synchronized double percentileUs(double percent) {
        return delaysNs.getValueAtPercentile(percent) / 1e3;
    }

    @Override
    public void close() throws IOException {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }

        lsl.close();
        lab.deleteFolder();
    }

    /** Asks the outlet for its data port, as a search does. */
    private String outletPort() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (DatagramSocket socket = new DatagramSocket(0, loopback)) {
            byte[] search = new Datagrams.Search("name='" + outlet.info().name() + "'", socket.getLocalPort(), "1")
                    .text()
                    .getBytes(StandardCharsets.UTF_8);
            socket.setSoTimeout(2000);
            socket.send(new DatagramPacket(
                    search, search.length, loopback, lab.lslSettings.ports().base()));
            DatagramPacket answer = new DatagramPacket(new byte[8192], 8192);
            socket.receive(answer);
            return new String(answer.getData(), StandardCharsets.UTF_8)
                    .replaceFirst("(?s).*<v4data_port>(\\d+).*", "$1");
        }
    }

    private int sampleIndex(double timeS) {
        return (int) Math.round((timeS - zeroNs / 1e9) * rateHz);
    }

    private synchronized void recordDelay(NoiseWorkload.Alert alert, long readNs) {
        if (alert.sample() > expected.get(expected.size() - 1).sample()) {
            return;
        }
        long delayNs = readNs - dueNs(alert.sample());
        if (received.isEmpty()) {
            firstDelayNs = delayNs;
        } else {
            delaysNs.recordValue(delayNs);
        }
        received.add(alert);
    }
}
