package dev.brace.bench.budget;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/**
 * Copies bytes from one socket to another in a separate process, and does nothing else. Its delay is the lower bound
 * for the daemon's.
 */
public final class BareRelay {
    private BareRelay() {}

    /** Takes an outlet's port and the request for its feed as arguments, and prints the port for its one subscriber. */
    public static void main(String[] args) throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket server = new ServerSocket(0, 1, loopback)) {
            System.out.println(server.getLocalPort());
            try (Socket subscriber = server.accept();
                    Socket source = new Socket(loopback, Integer.parseInt(args[0]))) {
                subscriber.setTcpNoDelay(true);
                source.getOutputStream().write(args[1].getBytes(StandardCharsets.UTF_8));
                source.getInputStream().transferTo(subscriber.getOutputStream());
            }
        }
    }
}
