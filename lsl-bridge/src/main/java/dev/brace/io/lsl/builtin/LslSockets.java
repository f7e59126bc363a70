package dev.brace.io.lsl.builtin;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.LslSettings;
import io.netty.bootstrap.AbstractBootstrap;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.ServerChannel;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Opens the listening sockets. They are bound to loopback unless the settings allow other hosts. */
final class LslSockets {
    private static final int MAX_DATAGRAM_BYTES = 65_536;
    private static final int BIND_TIMEOUT_S = 5;

    private final LslSettings settings;
    private final AddressPolicy addressPolicy;
    private final EventLoopGroup loop;

    /** Receives the datagrams of allowed senders. */
    @FunctionalInterface
    interface DatagramListener {
        void receive(Channel socket, String text, InetSocketAddress sender);
    }

    LslSockets(LslSettings settings, EventLoopGroup loop) {
        this.settings = settings;
        this.addressPolicy = new AddressPolicy(settings);
        this.loop = loop;
    }

    LslSettings settings() {
        return settings;
    }

    AddressPolicy addressPolicy() {
        return addressPolicy;
    }

    /** Opens a socket on a port in LSL's range, which searches scan. The result is empty if the range is full. */
    Optional<Channel> openScannedUdp(DatagramListener listener) {
        return bindInRange(() -> udpBootstrap(listener));
    }

    Channel openUdp(DatagramListener listener) {
        return bindForPeers(() -> udpBootstrap(listener));
    }

    /** Opens the discovery port. The result is empty if another program holds the port exclusively. */
    Optional<Channel> openDiscoveryUdp(DatagramListener listener) {
        return bind(
                udpBootstrap(listener).option(ChannelOption.SO_REUSEADDR, true),
                addressPolicy.bindAddress(),
                settings.ports().discovery());
    }

    Channel openTcpServer(Consumer<SocketChannel> onAccept) {
        ChannelFactory<ServerChannel> ipv4 =
                () -> new NioServerSocketChannel(SelectorProvider.provider(), SocketProtocolFamily.INET);
        return bindForPeers(() -> new ServerBootstrap()
                .group(loop)
                .channelFactory(ipv4)
                .option(ChannelOption.SO_REUSEADDR, false)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        if (addressPolicy.allows(channel.remoteAddress().getAddress())) {
                            onAccept.accept(channel);
                        } else {
                            close(channel);
                        }
                    }
                }));
    }

    /** Sends without waiting. A failure affects only one address, and is like any other lost datagram. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static void send(Channel socket, String text, InetAddress host, int port) {
        socket.writeAndFlush(new DatagramPacket(
                Unpooled.wrappedBuffer(text.getBytes(StandardCharsets.UTF_8)), new InetSocketAddress(host, port)));
    }

    /** Starts to close the channel without waiting, because nothing could be done about a failure. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static void close(Channel channel) {
        if (channel.isOpen()) {
            channel.close();
        }
    }

    static int port(Channel socket) {
        return ((InetSocketAddress) socket.localAddress()).getPort();
    }

    /**
     * Sends to every port of the range, because on the shared port only one of a host's programs would receive the
     * datagram.
     */
    void sendToPortRange(Channel socket, String text, InetAddress host) {
        portRange()
                .filter(port -> port != settings.ports().discovery())
                .forEach(port -> send(socket, text, host, port));
    }

    /** Reaches the outlets of this machine that found the range full, and listen only on the shared port. */
    void broadcastOnLoopback(Channel socket, String text) {

        send(socket, text, AddressPolicy.LOOPBACK_BROADCAST, settings.ports().discovery());
    }

    private IntStream portRange() {
        return IntStream.range(
                settings.ports().base(),
                settings.ports().base() + settings.ports().count());
    }

    private Bootstrap udpBootstrap(DatagramListener listener) {
        ChannelFactory<Channel> ipv4 = () -> new NioDatagramChannel(SocketProtocolFamily.INET);
        ChannelHandler handler = new SimpleChannelInboundHandler<DatagramPacket>() {
            @Override
            protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                if (addressPolicy.allows(packet.sender().getAddress())) {
                    listener.receive(
                            context.channel(), packet.content().toString(StandardCharsets.UTF_8), packet.sender());
                }
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                // The error is ignored, because an unreachable port or a malformed datagram does not affect the next
                // datagram.
            }
        };
        return new Bootstrap()
                .group(loop)
                .channelFactory(ipv4)
                .option(ChannelOption.SO_BROADCAST, true)
                .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(MAX_DATAGRAM_BYTES))
                .handler(handler);
    }

    /** Leaves LSL's range to other programs, unless the peers are behind a firewall that opens only that range. */
    private Channel bindForPeers(Supplier<AbstractBootstrap<?, ?>> socket) {
        return (addressPolicy.isLocal() ? Optional.<Channel>empty() : bindInRange(socket))
                .or(() -> bind(socket.get(), addressPolicy.bindAddress(), 0))
                .orElseThrow(() -> new BadInputException(
                        "Cannot open a socket for LSL. Check that the loopback interface is up."));
    }

    private Optional<Channel> bindInRange(Supplier<AbstractBootstrap<?, ?>> socket) {
        InetAddress address = addressPolicy.rangeBindAddress(System.getProperty("os.name", ""));
        for (int port : portRange().toArray()) {
            Optional<Channel> bound = bind(socket.get(), address, port);
            if (bound.isPresent()) {
                return bound;
            }
        }
        return Optional.empty();
    }

    private static Optional<Channel> bind(AbstractBootstrap<?, ?> socket, InetAddress address, int port) {
        ChannelFuture bound = socket.bind(address, port);
        if (bound.awaitUninterruptibly(BIND_TIMEOUT_S, TimeUnit.SECONDS) && bound.isSuccess()) {
            return Optional.of(bound.channel());
        }
        if (bound.channel().isRegistered()) {
            close(bound.channel());
        }
        return Optional.empty();
    }
}
