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

/** Runs many subscribers on one thread. Each checks every frame that it receives. */
final class SoakSubscribers {
    /** Holds what one subscriber has received. */
    static final class SubscriberStats {
        final List<Frame> alerts = new ArrayList<>();
        long frames;
        long misnumbered;
        long longestGapNs;
        long longestSentGapUs;
        boolean receivedShutdown;
        private final ByteBuffer bytes = ByteBuffer.allocate(BinaryFrames.LENGTH);
        private @Nullable Frame last;
        private long lastNs;
        private long lastSentUs;

        private void onFrame(Frame frame, long nowNs) {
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
                receivedShutdown = frame.status().reason() == Reason.SHUTDOWN;
            }
            last = frame;
            frames++;
        }
    }

    private final Selector selector = Selector.open();
    private final BinaryFrames codec = new BinaryFrames();
    private final List<SubscriberStats> subscribers = new ArrayList<>();
    private volatile boolean walking = true;
    private boolean everArmed;
    private long unarmedUs;
    private int lapseCount;

    SoakSubscribers(int port, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            subscribers.add(new SubscriberStats());
            SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ, subscribers.get(i));
        }
    }

    /** Reads until the daemon has closed every connection. */
    List<SubscriberStats> listen() throws IOException {
        try (selector) {
            while (selector.keys().stream().anyMatch(SelectionKey::isValid)) {
                selector.select();
                for (SelectionKey key : selector.selectedKeys()) {
                    read((SocketChannel) key.channel(), (SubscriberStats) key.attachment());
                }
                selector.selectedKeys().clear();
            }
        }
        return subscribers;
    }

    /** Notes the end of the walk, after which the daemon is no longer expected to be armed. */
    void walkEnded() {
        walking = false;
    }

    /**
     * Returns the time spent not armed between the first arming and the end of the walk. It is infinite if the daemon
     * never armed.
     */
    double unarmedS() {
        return everArmed ? unarmedUs / 1e6 : Double.POSITIVE_INFINITY;
    }

    int lapseCount() {
        return lapseCount;
    }

    @SuppressWarnings(
            "ByteBufferBackingArray") // The buffer comes from ByteBuffer.allocate, so its array has no offset.
    private void read(SocketChannel socket, SubscriberStats subscriber) throws IOException {
        if (socket.read(subscriber.bytes) < 0) {
            socket.close();
        } else if (!subscriber.bytes.hasRemaining()) {
            Frame frame = codec.decode(subscriber.bytes.array());
            subscriber.bytes.clear();
            if (subscriber == subscribers.get(0) && subscriber.last != null && walking) {
                trackUnarmedTime(subscriber.last, frame);
            }
            subscriber.onFrame(frame, System.nanoTime());
        }
    }

    private void trackUnarmedTime(Frame before, Frame frame) {
        if (before.status().state() == State.ARMED) {
            everArmed = true;
            lapseCount += frame.status().state() == State.ARMED ? 0 : 1;
        } else if (everArmed) {
            unarmedUs += frame.sentUs() - before.sentUs();
        }
    }
}
