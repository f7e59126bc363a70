package dev.brace.bench.soak;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.server.Clock;
import dev.brace.bench.lab.ControllerReports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Runs many subscribers on one thread. Each checks every frame, and the first few answer them as controllers do. */
final class SoakSubscribers {
    private static final int CONTROLLERS = 3;

    /** An alert, and the time on the LSL clock at which it was read. */
    record Received(Frame.Alert alert, double readS) {}

    /** The first subscriber's alerts may be read once {@link #listen} has returned. */
    final List<Received> alerts = new ArrayList<>();

    private final TreeMap<Double, State> states = new TreeMap<>();

    private final Selector selector = Selector.open();
    private final BinaryFrames codec = new BinaryFrames();
    private final List<Subscriber> subscribers = new ArrayList<>();
    private final Clock clock;
    private volatile long lastReadNs;

    private static final class Subscriber {
        final int number;
        final ByteBuffer bytes = ByteBuffer.allocate(BinaryFrames.LENGTH);

        @Nullable
        Frame last;

        long alerts;
        long misnumbered;
        long lastReadNs;
        long longestGapNs;

        Subscriber(int number) {
            this.number = number;
        }
    }

    SoakSubscribers(int port, int count, Clock clock) throws IOException {
        this.clock = clock;
        for (int i = 0; i < count; i++) {
            subscribers.add(new Subscriber(i));
            SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                    .setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ, subscribers.get(i));
        }
    }

    /** Reads until the daemon has closed every connection. */
    SoakSubscribers listen() throws IOException {
        try (selector) {
            while (selector.keys().stream().anyMatch(SelectionKey::isValid)) {
                selector.select();
                for (SelectionKey key : selector.selectedKeys()) {
                    read((SocketChannel) key.channel(), (Subscriber) key.attachment());
                }
                selector.selectedKeys().clear();
            }
        }
        return this;
    }

    /** Any thread may call this. */
    long lastReadNs() {
        return lastReadNs;
    }

    /** Returns the states with their times counted from {@code zeroS}. */
    StateHistory states(double zeroS) {
        TreeMap<Double, State> shifted = new TreeMap<>();
        states.forEach((timeS, state) -> shifted.put(timeS - zeroS, state));
        return new StateHistory(shifted);
    }

    void check(Map<String, Double> metrics, Checklist checks) {
        double sent = Checklist.metric(metrics, "alerts_total");
        long complete = subscribers.stream()
                .filter(each -> each.alerts == sent
                        && each.misnumbered == 0
                        && each.last != null
                        && each.last.status().reason() == Reason.SHUTDOWN)
                .count();
        checks.check(
                sent > 0 && complete == subscribers.size(),
                "subscribers that got each of %.0f alerts once, every sequence number and the final frame: %d of %d",
                sent,
                complete,
                subscribers.size());
        double acknowledged = Checklist.metric(metrics, "controller_acknowledgements_total");
        checks.check(
                acknowledged == CONTROLLERS * sent,
                "acknowledgements from %d controllers: %.0f",
                CONTROLLERS,
                acknowledged);
        Checklist.print(
                "     longest gap between frames at any subscriber: %.0f ms",
                subscribers.stream().mapToLong(each -> each.longestGapNs).max().orElseThrow() / 1e6);
    }

    @SuppressWarnings(
            "ByteBufferBackingArray") // The buffer comes from ByteBuffer.allocate, so its array has no offset.
    private void read(SocketChannel socket, Subscriber subscriber) throws IOException {
        try {
            if (socket.read(subscriber.bytes) < 0) {
                socket.close();
            } else if (!subscriber.bytes.hasRemaining()) {
                Frame frame = codec.decode(subscriber.bytes.array());
                subscriber.bytes.clear();
                note(frame, subscriber);
                if (subscriber.number < CONTROLLERS && frame.status().reason() != Reason.SHUTDOWN) {
                    socket.write(ControllerReports.answer(frame, "controller-" + subscriber.number, codec));
                }
            }
        } catch (IOException broken) {
            // The check for the final frame reports a connection that broke early.
            socket.close();
        }
    }

    private void note(Frame frame, Subscriber subscriber) {
        long nowNs = clock.nowNs();
        Frame last = subscriber.last;
        if (last != null) {
            long alertId = last.alertId() + (frame.isAlert() ? 1 : 0);
            subscriber.misnumbered += frame.sequence() == last.sequence() + 1 && frame.alertId() == alertId ? 0 : 1;
            if (last.status().state() != State.STARTING) {
                subscriber.longestGapNs = Math.max(subscriber.longestGapNs, nowNs - subscriber.lastReadNs);
            }
        }
        if (subscriber.number == 0 && frame.isAlert()) {
            alerts.add(new Received(frame.alert(), nowNs / 1e9));
        }
        if (subscriber.number == 0
                && (last == null || last.status().state() != frame.status().state())) {
            states.put(nowNs / 1e9, frame.status().state());
        }
        subscriber.alerts += frame.isAlert() ? 1 : 0;
        subscriber.last = frame;
        subscriber.lastReadNs = nowNs;
        lastReadNs = nowNs;
    }
}
