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

/** Listens on the shared discovery port for all outlets, while there are any. */
final class DiscoveryResponder {
    private final LslSockets network;
    private final List<LslSockets.Receiver> outlets = new CopyOnWriteArrayList<>();
    private Optional<Channel> socket = Optional.empty();

    DiscoveryResponder(LslSockets network) {
        this.network = network;
    }

    synchronized void add(LslSockets.Receiver outlet) {
        outlets.add(outlet);
        if (socket.isEmpty()) {
            socket = network.sharedUdp(this::hear);
            socket.ifPresent(channel -> joinGroups((DatagramChannel) channel));
        }
    }

    synchronized void remove(LslSockets.Receiver outlet) {
        outlets.remove(outlet);
        if (outlets.isEmpty()) {
            socket.ifPresent(LslSockets::close);
            socket = Optional.empty();
        }
    }

    /** An interface that cannot join fails its own future, and the others go on. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void joinGroups(DatagramChannel channel) {
        for (NetworkInterface via : network.reach().interfaces()) {
            for (InetAddress group : network.reach().groups()) {
                channel.joinGroup(new InetSocketAddress(group, LslSockets.port(channel)), via);
            }
        }
    }

    private void hear(Channel channel, String text, InetSocketAddress sender) {
        if (Datagrams.Search.parse(text).isEmpty()) {
            return;
        }
        outlets.forEach(outlet -> outlet.receive(channel, text, sender));
        // Only one program hears a query sent to this port on loopback, and liblsl sweeps only its known peers.
        // Passing it on lets such a program find the outlets of every Brace on the machine.
        if (sender.getAddress().equals(AddressPolicy.LOOPBACK)) {
            network.sweep(channel, text, AddressPolicy.LOOPBACK);
        }
    }
}
