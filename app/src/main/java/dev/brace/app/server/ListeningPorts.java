package dev.brace.app.server;

import dev.brace.dsp.signal.BadInputException;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** Opens listening ports. */
final class ListeningPorts {
    private ListeningPorts() {}

    /** Listens on the address and always on loopback, so that an operator can disarm there. Returns the port. */
    static int open(ServerBootstrap bootstrap, InetAddress address, int wanted, String flag) {
        bootstrap.channel(NioServerSocketChannel.class);
        InetAddress loopback = InetAddress.getLoopbackAddress();
        InetAddress first = address.isAnyLocalAddress() ? address : loopback;
        String cure = "Stop the program that has the port in use, which may be another Brace, or choose another with "
                + flag + ".";
        int port = bind(bootstrap, first, wanted, cure);
        if (!address.equals(first)) {
            bind(bootstrap, address, port, "Check that --bind " + address.getHostAddress() + " is this machine's.");
        }
        return port;
    }

    private static int bind(ServerBootstrap bootstrap, InetAddress address, int port, String cure) {
        ChannelFuture bound = bootstrap.bind(address, port).awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new BadInputException(
                    "cannot listen on port " + port + " (" + bound.cause().getMessage() + "). " + cure, bound.cause());
        }
        return ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }
}
