package dev.brace.io.lsl.builtin;

import dev.brace.io.lsl.wire.Datagrams;

import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** Measures a source's clock against ours. It blocks on a plain socket, so no queue comes between echo and clock. */
final class ClockOffsetProbe implements Closeable {
    private static final int PROBES = 8;
    private static final int TIMEOUT_MS = 100;
    private static final int MAX_MISSES = 2;
    private static final int FIRST_ROUNDS = 10;

    private final InetSocketAddress source;
    private final DoubleSupplier clock;
    private final DatagramSocket socket;
    private final byte[] buffer = new byte[256];
    private int probeId;

    /** Local minus remote time. Whichever way the delay was split, the truth is within half the round trip. */
    record Offset(double valueS, double errorS) {}

    ClockOffsetProbe(InetSocketAddress source, DoubleSupplier clock) throws IOException {
        this.source = source;
        this.clock = clock;
        socket = new DatagramSocket(0, source.getAddress().isLoopbackAddress() ? AddressPolicy.LOOPBACK : null);
        socket.setSoTimeout(TIMEOUT_MS);
    }

    /** The best of a few probes sent back to back; empty when none is answered. */
    Optional<Offset> measure() {
        List<Offset> offsets = new ArrayList<>();
        for (int sent = 0; sent < PROBES && sent - offsets.size() < MAX_MISSES; sent++) {
            probe().ifPresent(offsets::add);
        }
        return offsets.stream().min(Comparator.comparingDouble(Offset::errorS));
    }

    /** Tries for longer, since without a first offset samples would go out on the source's clock. */
    Optional<Offset> measureFirst() {
        Optional<Offset> offset = Optional.empty();
        for (int round = 0; round < FIRST_ROUNDS && offset.isEmpty(); round++) {
            offset = measure();
        }
        return offset;
    }

    private Optional<Offset> probe() {
        try {
            if (!socket.isConnected()) {
                socket.connect(source);
            }
            double sentS = clock.getAsDouble();
            byte[] request = new Datagrams.Probe(++probeId, sentS).text().getBytes(StandardCharsets.UTF_8);
            socket.send(new DatagramPacket(request, request.length));
            // Echoes of probes that timed out may come first.
            for (int i = 0; i < PROBES; i++) {
                DatagramPacket reply = new DatagramPacket(buffer, buffer.length);
                socket.receive(reply);
                double backS = clock.getAsDouble();
                Optional<Datagrams.Echo> echo =
                        Datagrams.Echo.parse(new String(buffer, 0, reply.getLength(), StandardCharsets.UTF_8));
                if (echo.isPresent() && echo.get().probe().id() == probeId) {
                    double lowS = sentS - echo.get().receivedS();
                    double highS = backS - echo.get().repliedS();
                    return Optional.of(new Offset((lowS + highS) / 2, Math.abs(highS - lowS) / 2));
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
