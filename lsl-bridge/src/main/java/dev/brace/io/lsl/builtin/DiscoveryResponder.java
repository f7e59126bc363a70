package dev.brace.io.lsl.builtin;

import dev.brace.io.lsl.wire.Datagrams;
import io.netty.channel.Channel;
import io.netty.channel.socket.DatagramChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** Listens on the shared discovery port on behalf of all outlets, while there are any. */
final class DiscoveryResponder {
    private final LslSockets sockets;
    private final List<LslSockets.DatagramListener> outlets = new CopyOnWriteArrayList<>();
    private Optional<Channel> socket = Optional.empty();

    DiscoveryResponder(LslSockets sockets) {
        this.sockets = sockets;
    }

    synchronized void add(LslSockets.DatagramListener outlet) {
        outlets.add(outlet);
        if (socket.isEmpty()) {
            socket = sockets.openDiscoveryUdp(this::onDatagram);
            socket.ifPresent(channel -> joinGroups((DatagramChannel) channel));
        }
    }

    synchronized void remove(LslSockets.DatagramListener outlet) {
        outlets.remove(outlet);
        if (outlets.isEmpty()) {
            socket.ifPresent(LslSockets::close);
            socket = Optional.empty();
        }
    }

    /** If an interface cannot join, only its own future fails, and the other interfaces continue. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void joinGroups(DatagramChannel channel) {
        for (NetworkInterface networkInterface : sockets.addressPolicy().interfaces()) {
            for (InetAddress group : sockets.addressPolicy().multicastGroups()) {
                channel.joinGroup(new InetSocketAddress(group, LslSockets.port(channel)), networkInterface);
            }
        }
    }

    private void onDatagram(Channel channel, String text, InetSocketAddress sender) {
        if (Datagrams.Search.parse(text).isEmpty()) {
            return;
        }
        outlets.forEach(outlet -> outlet.receive(channel, text, sender));
        // Only one program receives a query sent to this port on loopback, and liblsl scans the port range only on its
        // known peers. Forwarding the query lets such a program find the outlets of every Brace process on the machine.
        if (sender.getAddress().equals(AddressPolicy.LOOPBACK)) {
            sockets.sendToPortRange(channel, text, AddressPolicy.LOOPBACK);
        }
    }
}
