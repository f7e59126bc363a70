package dev.brace.bench.budget;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.backend.InletDispatcher;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.io.lsl.wire.Handshake;
import dev.brace.io.lsl.wire.StreamFeedDecoder;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** One path from an outlet, through another process, to a subscriber that times what it reads. */
final class LatencyRoute implements AutoCloseable {
    final String name;
    final BenchEnvironment lab = new BenchEnvironment();
    final Outlet outlet;
    final Histogram delaysNs = new Histogram(3);

    private final Lsl lsl = new BuiltInLsl(lab.lslSettings);

    private final BitSet alertSamples;
    private final double rateHz;
    private final BitSet receivedSamples = new BitSet();
    private @Nullable Process process;
    private int httpPort;
    private volatile long zeroNs;
    private long firstDelayNs;

    LatencyRoute(String name, NoiseWorkload workload, BitSet alertSamples) throws IOException {
        this.name = name;
        this.alertSamples = alertSamples;
        rateHz = workload.stream.spec().rateHz();
        outlet = lsl.outlet(workload.stream);
    }

    void throughRelay(SharedSubscriber subscriber) throws IOException {
        // The first outlet of a session takes the first port of its range.
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        BareRelay.class.getName(),
                        Integer.toString(lab.lslSettings.ports().base()),
                        Handshake.request(outlet.info()))
                .start();
        int port = Integer.parseInt(process.inputReader(StandardCharsets.UTF_8).readLine());
        long[] readNs = new long[1];
        InletListener listener = new InletListener() {
            @Override
            public void sample(double timeS, double[] values) {
                if (alertSamples.get(sampleIndex(timeS))) {
                    recordDelay(timeS, readNs[0]);
                }
            }
        };
        StreamFeedDecoder decoder =
                new StreamFeedDecoder(outlet.info(), new InletDispatcher(listener, lsl::nowS), () -> {});
        subscriber.subscribe(port, (bytes, atNs) -> {
            readNs[0] = atNs;
            decoder.decode(bytes);
        });
    }

    void throughDaemon(NoiseWorkload workload, String flags, SharedSubscriber subscriber)
            throws IOException, InterruptedException {
        process = workload.startDaemon(lab, flags);
        int port = Integer.parseInt(lab.awaitLogMatch("binary frames on port (\\d+)"));
        httpPort = Integer.parseInt(lab.awaitLogMatch("metrics at http://127.0.0.1:(\\d+)"));
        BinaryFrames codec = new BinaryFrames();
        byte[] bytes = new byte[BinaryFrames.LENGTH];
        subscriber.subscribe(port, (unread, readNs) -> {
            while (unread.isReadable(bytes.length)) {
                unread.readBytes(bytes);
                Frame frame = codec.decode(bytes);
                if (frame.isAlert()) {
                    recordDelay(frame.alert().timeS(), readNs);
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
        // The first alert is not in the histogram. Comparing the count reveals an alert that arrived twice.
        return receivedSamples.equals(alertSamples) && delaysNs.getTotalCount() + 1 == alertSamples.cardinality();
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

    private int sampleIndex(double timeS) {
        return (int) Math.round((timeS - zeroNs / 1e9) * rateHz);
    }

    private synchronized void recordDelay(double timeS, long readNs) {
        long delayNs = readNs - dueNs(sampleIndex(timeS));
        if (receivedSamples.isEmpty()) {
            firstDelayNs = delayNs;
        } else {
            delaysNs.recordValue(delayNs);
        }
        receivedSamples.set(sampleIndex(timeS));
    }
}
