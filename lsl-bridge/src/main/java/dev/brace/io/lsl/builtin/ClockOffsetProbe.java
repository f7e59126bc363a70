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

/**
 * Measures a source's clock against the local clock. It blocks on a plain socket, so no queue delays the time reading
 * after an echo.
 */
final class ClockOffsetProbe implements Closeable {
    private static final int PROBES = 8;
    private static final int TIMEOUT_MS = 100;
    private static final int MAX_MISSES = 2;
    private static final int MAX_INITIAL_ROUNDS = 10;

    private final InetSocketAddress source;
    private final DoubleSupplier clock;
    private final DatagramSocket socket;
    private final byte[] buffer = new byte[256];
    private int probeId;

    /**
     * Holds local minus remote time. However the delay was split between the two directions, the true offset is within
     * half the round trip.
     */
    record Offset(double valueS, double errorS) {}

    ClockOffsetProbe(InetSocketAddress source, DoubleSupplier clock) throws IOException {
        this.source = source;
        this.clock = clock;
        socket = new DatagramSocket(0, source.getAddress().isLoopbackAddress() ? AddressPolicy.LOOPBACK : null);
        socket.setSoTimeout(TIMEOUT_MS);
    }

    /** Returns the most precise of a few probes sent back to back, or empty when none is answered. */
    Optional<Offset> measure() {
        List<Offset> offsets = new ArrayList<>();
        for (int sent = 0; sent < PROBES && sent - offsets.size() < MAX_MISSES; sent++) {
            probe().ifPresent(offsets::add);
        }
        return offsets.stream().min(Comparator.comparingDouble(Offset::errorS));
    }

    /** Measures with more retries, because without a first offset samples would be delivered on the source's clock. */
    Optional<Offset> measureFirst() {
        Optional<Offset> offset = Optional.empty();
        for (int round = 0; round < MAX_INITIAL_ROUNDS && offset.isEmpty(); round++) {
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
                double returnedS = clock.getAsDouble();
                Optional<Datagrams.Echo> echo =
                        Datagrams.Echo.parse(new String(buffer, 0, reply.getLength(), StandardCharsets.UTF_8));
                if (echo.isPresent() && echo.get().probe().id() == probeId) {
                    double lowS = sentS - echo.get().receivedS();
                    double highS = returnedS - echo.get().repliedS();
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
