package dev.brace.bench.budget;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/**
 * Subscribes to every route. It uses one thread and the same code for all of them, so that its own cost is equal on
 * each.
 */
final class SharedSubscriber implements AutoCloseable {
    /** Consumes the complete messages in a buffer. {@code readNs} is the time at which the last bytes were read. */
    @FunctionalInterface
    interface Decoder {
        void decode(ByteBuf bytes, long readNs) throws IOException;
    }

    private record Subscription(ByteBuf unread, Decoder decoder) {}

    private final Selector selector = Selector.open();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 16);

    SharedSubscriber() throws IOException {
        Thread thread = new Thread(this::listen, "subscriber");
        thread.setDaemon(true);
        thread.start();
    }

    void subscribe(int port, Decoder decoder) throws IOException {
        SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                .configureBlocking(false)
                .register(selector, SelectionKey.OP_READ, new Subscription(Unpooled.buffer(), decoder));
        selector.wakeup();
    }

    @Override
    public void close() throws IOException {
        selector.close();
    }

    private void listen() {
        try {
            while (selector.isOpen()) {
                selector.select(this::read);
            }
        } catch (IOException | ClosedSelectorException closed) {
            // If the thread ends early, the benchmark reports the alerts that were not received.
        }
    }

    private void read(SelectionKey key) {
        try {
            int count = ((SocketChannel) key.channel()).read(buffer.clear());
            long readNs = System.nanoTime();
            Subscription subscription = (Subscription) key.attachment();
            subscription.decoder.decode(subscription.unread.discardReadBytes().writeBytes(buffer.flip()), readNs);
            if (count < 0) {
                key.channel().close();
            }
        } catch (IOException broken) {
            key.cancel();
        }
    }
}
