package dev.brace.bench.budget;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** Reads one route's socket on a thread of its own. Every route has the same code for this, so its cost is equal. */
final class RouteReader {
    /** Consumes the complete messages in a buffer. {@code readNs} is the time at which the last bytes were read. */
    @FunctionalInterface
    interface Decoder {
        void decode(ByteBuf bytes, long readNs) throws IOException;
    }

    private RouteReader() {}

    static SocketChannel connect(int port) throws IOException {
        return SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                .setOption(StandardSocketOptions.TCP_NODELAY, true);
    }

    /** Reads until the other end closes the socket. */
    static void start(SocketChannel socket, Decoder decoder) {
        Thread thread = new Thread(() -> read(socket, decoder), "reader");
        thread.setDaemon(true);
        thread.start();
    }

    private static void read(SocketChannel socket, Decoder decoder) {
        ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 16);
        ByteBuf unread = Unpooled.buffer();
        try (socket) {
            while (socket.read(buffer.clear()) >= 0) {
                long readNs = System.nanoTime();
                decoder.decode(unread.discardReadBytes().writeBytes(buffer.flip()), readNs);
            }
        } catch (IOException broken) {
            // If the thread ends early, the benchmark reports the alerts that were not received.
        }
    }
}
