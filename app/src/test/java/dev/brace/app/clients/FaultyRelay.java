package dev.brace.app.clients;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.server.ServerFixture;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;

/** A bad network between a test's daemon and its client. It records every frame, and passes on those it is told to. */
final class FaultyRelay implements AutoCloseable {
    private interface Job {
        void run() throws IOException;
    }

    private interface Sink {
        void write(byte[] bytes) throws IOException;
    }

    final List<byte[]> recording = new CopyOnWriteArrayList<>();
    volatile Predicate<byte[]> passes = frame -> true;

    private final List<Closeable> sockets = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile Sink client = frame -> {};

    /** Returns the port for the client to connect to. */
    int tcp(int daemonPort, boolean lines) throws IOException {
        ServerSocket door = keep(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
        repeat(() -> {
            Socket near = keep(door.accept());
            Socket far = keep(new Socket(InetAddress.getLoopbackAddress(), daemonPort));
            near.setTcpNoDelay(true);
            far.setTcpNoDelay(true);
            client = near.getOutputStream()::write;
            repeat(() -> far.getOutputStream().write(next(near, far, false)));
            repeat(() -> pass(next(far, near, lines)));
        });
        return door.getLocalPort();
    }

    /** Returns the port for the daemon to send to. */
    int udp(int clientPort) throws IOException {
        DatagramSocket socket = keep(new DatagramSocket(ServerFixture.loopback(0)));
        SocketAddress controller = ServerFixture.loopback(clientPort);
        SocketAddress[] daemon = {controller};
        client = frame -> socket.send(new DatagramPacket(frame, frame.length, controller));
        repeat(() -> {
            DatagramPacket packet = new DatagramPacket(new byte[BinaryFrames.LENGTH], BinaryFrames.LENGTH);
            socket.receive(packet);
            if (packet.getPort() == clientPort) {
                packet.setSocketAddress(daemon[0]);
                socket.send(packet);
            } else {
                daemon[0] = packet.getSocketAddress();
                pass(packet.getData());
            }
        });
        return socket.getLocalPort();
    }

    synchronized void inject(byte[] frame) {
        try {
            client.write(frame);
        } catch (IOException clientGone) {
            // A network says nothing either.
        }
    }

    @Override
    public void close() throws IOException {
        threads.shutdownNow();
        for (Closeable socket : sockets) {
            socket.close();
        }
    }

    /** Always twice, so that every step of a test is also one of repeated frames. */
    private void pass(byte[] frame) {
        recording.add(frame);
        if (passes.test(frame)) {
            inject(frame);
            inject(frame);
        }
    }

    private static byte[] next(Socket from, Socket other, boolean line) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        try {
            for (int last = 0; line ? last != '\n' : frame.size() < BinaryFrames.LENGTH; frame.write(last)) {
                last = from.getInputStream().read();
                if (last < 0) {
                    throw new IOException("closed");
                }
            }
        } catch (IOException e) {
            other.close();
            throw e;
        }
        return frame.toByteArray();
    }

    private void repeat(Job job) {
        threads.execute(() -> {
            try {
                while (!Thread.interrupted()) {
                    job.run();
                }
            } catch (IOException closed) {
                // That is how every job ends.
            }
        });
    }

    private <T extends Closeable> T keep(T socket) {
        sockets.add(socket);
        return socket;
    }
}
