package dev.brace.app.server;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import dev.brace.app.protocol.State;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.AlertKind;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * One controller that gets frames as datagrams. Its socket is connected, so the kernel discards what anyone else sends
 * to it, and never blocks. Only the sender thread calls it.
 */
final class UdpTarget implements RequestHandler.Peer, AutoCloseable {
    /**
     * An alert is sent again after each of these delays. The gaps widen, so that a short loss is repaired quickly and a
     * long one is outlasted.
     */
    private static final long[] REPEATS_US = {5_000, 20_000, 60_000};

    private static final int READS_PER_TURN = 4;

    /** A subscriber that only says hello does so once a second. */
    private static final long ANSWERING_US = 2_000_000;

    @SuppressWarnings("ArrayRecordComponent") // Repeats are never compared.
    private record Repeat(long dueUs, AlertKind kind, byte[] bytes) {}

    private final DatagramChannel channel;
    private final BinaryFrames codec;
    private final InetAddress address;
    private final RequestHandler requests;
    private final Counter failed;
    private final SubscriberNonce nonce = new SubscriberNonce();
    private final PriorityQueue<Repeat> repeats = new PriorityQueue<>(Comparator.comparingLong(Repeat::dueUs));
    /** The buffer is one byte longer than a frame, so that a longer datagram is noticed. */
    private final ByteBuffer received = ByteBuffer.allocate(BinaryFrames.LENGTH + 1);

    private volatile boolean answering;

    UdpTarget(InetSocketAddress address, Optional<SharedKey> key, RequestHandler requests, MeterRegistry metrics) {
        this.address = address.getAddress();
        this.requests = requests;
        codec = new BinaryFrames(key);
        failed = metrics.counter("brace.udp.errors");
        channel = connect(address);
        Gauge.builder("brace.udp.answering", () -> answering ? 1 : 0)
                .tag("target", address.getHostString() + ":" + address.getPort())
                .register(metrics);
    }

    @Override
    public InetAddress address() {
        return address;
    }

    @Override
    public SubscriberNonce nonce() {
        return nonce;
    }

    @Override
    public boolean carries(Request.Type command) {
        return command == Request.Type.MOVING;
    }

    @Override
    public void send(Frame frame) {
        byte[] bytes = codec.encode(frame, nonce.echo(frame));
        write(bytes);
        if (frame.isAlert() || frame.isUnconfirmed()) {
            for (long afterUs : REPEATS_US) {
                repeats.add(new Repeat(frame.sentUs() + afterUs, frame.alert().kind(), bytes.clone()));
            }
        } else if (frame.status().state() == State.DISARMED) {
            repeats.removeIf(repeat -> repeat.kind() != AlertKind.TEST);
        }
    }

    /** Sends the repeats that are due and answers requests. Returns the time until the next repeat. */
    long tick(long nowUs) {
        while (!repeats.isEmpty() && repeats.element().dueUs() <= nowUs) {
            write(repeats.remove().bytes());
        }
        try {
            for (int i = 0; i < READS_PER_TURN && channel.read(received.clear()) > 0; i++) {
                requests.yieldToAlerts();
                requests.answer(Arrays.copyOf(received.array(), received.position()), this);
            }
        } catch (IOException unreachable) {
            failed.increment();
        }
        answering = nonce.isRenewedSince(nowUs - ANSWERING_US);
        return repeats.isEmpty() ? Long.MAX_VALUE : repeats.element().dueUs() - nowUs;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            failed.increment();
        }
    }

    @Override
    public void write(byte[] bytes) {
        try {
            if (channel.write(ByteBuffer.wrap(bytes)) == 0) {
                failed.increment();
            }
        } catch (IOException unreachable) {
            failed.increment();
        }
    }

    private static DatagramChannel connect(InetSocketAddress address) {
        try {
            DatagramChannel channel = DatagramChannel.open();
            try {
                channel.configureBlocking(false);
                return channel.connect(address);
            } catch (IOException e) {
                channel.close();
                throw e;
            }
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            throw new BadInputException(
                    "cannot send to --udp " + address.getHostString() + ":" + address.getPort() + " (" + e.getMessage()
                            + "). Check the address, and that this machine is on its network.",
                    e);
        }
    }
}
