package dev.brace.bench;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Many subscribers on one thread, each of which checks every frame that it gets. */
final class SoakSubscribers {
    /** What one subscriber has heard. */
    static final class Seat {
        final List<Frame> alerts = new ArrayList<>();
        long frames;
        long misnumbered;
        long longestGapNs;
        long longestSentGapUs;
        boolean heardFarewell;
        private final ByteBuffer bytes = ByteBuffer.allocate(BinaryFrames.LENGTH);
        private @Nullable Frame last;
        private long lastNs;
        private long lastSentUs;

        private void take(Frame frame, long nowNs) {
            if (last != null) {
                long alertId = last.alertId() + (frame.isAlert() ? 1 : 0);
                misnumbered += frame.sequence() == last.sequence() + 1 && frame.alertId() == alertId ? 0 : 1;
            }
            if (frame.isAlert()) {
                alerts.add(frame);
            } else {
                boolean started = last != null && last.status().state() != State.STARTING;
                longestGapNs = Math.max(longestGapNs, started ? nowNs - lastNs : 0);
                longestSentGapUs = Math.max(longestSentGapUs, started ? frame.sentUs() - lastSentUs : 0);
                lastSentUs = frame.sentUs();
                lastNs = nowNs;
                heardFarewell = frame.status().reason() == Reason.SHUTDOWN;
            }
            last = frame;
            frames++;
        }
    }

    private final Selector selector = Selector.open();
    private final BinaryFrames codec = new BinaryFrames();
    private final List<Seat> seats = new ArrayList<>();
    private volatile boolean walking = true;
    private boolean everArmed;
    private long unarmedUs;
    private int lapses;

    SoakSubscribers(int port, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            seats.add(new Seat());
            SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ, seats.get(i));
        }
    }

    /** Reads until the daemon has closed every connection. */
    List<Seat> listen() throws IOException {
        try (selector) {
            while (selector.keys().stream().anyMatch(SelectionKey::isValid)) {
                selector.select();
                for (SelectionKey key : selector.selectedKeys()) {
                    read((SocketChannel) key.channel(), (Seat) key.attachment());
                }
                selector.selectedKeys().clear();
            }
        }
        return seats;
    }

    /** From now on the daemon is right not to be armed. */
    void walkEnded() {
        walking = false;
    }

    /** Between the first arming and the end of the walk; infinite if it never armed. */
    double unarmedS() {
        return everArmed ? unarmedUs / 1e6 : Double.POSITIVE_INFINITY;
    }

    int lapses() {
        return lapses;
    }

    @SuppressWarnings("ByteBufferBackingArray") // It comes from allocate.
    private void read(SocketChannel socket, Seat seat) throws IOException {
        if (socket.read(seat.bytes) < 0) {
            socket.close();
        } else if (!seat.bytes.hasRemaining()) {
            Frame frame = codec.decode(seat.bytes.array());
            seat.bytes.clear();
            if (seat == seats.get(0) && seat.last != null && walking) {
                timeStates(seat.last, frame);
            }
            seat.take(frame, System.nanoTime());
        }
    }

    private void timeStates(Frame before, Frame frame) {
        if (before.status().state() == State.ARMED) {
            everArmed = true;
            lapses += frame.status().state() == State.ARMED ? 0 : 1;
        } else if (everArmed) {
            unarmedUs += frame.sentUs() - before.sentUs();
        }
    }
}
