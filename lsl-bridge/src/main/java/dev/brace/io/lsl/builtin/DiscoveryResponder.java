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

/**
 * Listens for searches on behalf of all outlets, while there are any. It uses the shared discovery port, and one port
 * of the range, because only one program of a machine may receive what is sent to the shared port.
 */
final class DiscoveryResponder {
    private final LslSockets sockets;
    private final List<LslSockets.DatagramListener> outlets = new CopyOnWriteArrayList<>();
    private Optional<Channel> socket = Optional.empty();
    private Optional<Channel> scannedSocket = Optional.empty();

    DiscoveryResponder(LslSockets sockets) {
        this.sockets = sockets;
    }

    synchronized void add(LslSockets.DatagramListener outlet) {
        outlets.add(outlet);
        scannedSocket = scannedSocket.or(() -> sockets.openScannedUdp(this::answer));
        if (socket.isEmpty()) {
            socket = sockets.openDiscoveryUdp(this::onDatagram);
            socket.ifPresent(channel -> joinGroups((DatagramChannel) channel));
        }
    }

    synchronized void remove(LslSockets.DatagramListener outlet) {
        outlets.remove(outlet);
        if (outlets.isEmpty()) {
            scannedSocket.ifPresent(LslSockets::close);
            scannedSocket = Optional.empty();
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

    /** Returns whether the datagram was a search. */
    private boolean answer(Channel channel, String text, InetSocketAddress sender) {
        boolean isSearch = Datagrams.Search.parse(text).isPresent();
        if (isSearch) {
            outlets.forEach(outlet -> outlet.receive(channel, text, sender));
        }
        return isSearch;
    }

    private void onDatagram(Channel channel, String text, InetSocketAddress sender) {
        // Only one program receives a query sent to this port on loopback, and liblsl scans the port range only on its
        // known peers. Forwarding the query lets such a program find the outlets of every Brace process on the machine.
        if (answer(channel, text, sender) && sender.getAddress().equals(AddressPolicy.LOOPBACK)) {
            sockets.sendToPortRange(channel, text, AddressPolicy.LOOPBACK);
        }
    }
}
