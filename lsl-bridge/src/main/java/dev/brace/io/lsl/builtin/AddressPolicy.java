package dev.brace.io.lsl.builtin;

import dev.brace.io.lsl.LslSettings;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The addresses that the settings allow. */
final class AddressPolicy {
    static final InetAddress LOOPBACK = literal("127.0.0.1");
    private static final int SITE_HOPS = 24;

    private final LslSettings.Scope scope;
    private final Set<InetAddress> hosts = new LinkedHashSet<>(List.of(LOOPBACK));

    AddressPolicy(LslSettings settings) {
        scope = settings.scope();
        settings.peers().forEach(peer -> hosts.addAll(addresses(peer)));
    }

    /** This machine and the peers. */
    Set<InetAddress> hosts() {
        return hosts;
    }

    boolean isLocal() {
        return scope == LslSettings.Scope.MACHINE && hosts.stream().allMatch(InetAddress::isLoopbackAddress);
    }

    InetAddress bindAddress() {
        return isLocal() ? LOOPBACK : literal("0.0.0.0");
    }

    /** Naming peers opens the sockets to those peers, not to everyone. */
    boolean admits(InetAddress sender) {
        return scope != LslSettings.Scope.MACHINE || sender.isLoopbackAddress() || hosts.contains(sender);
    }

    List<InetAddress> groups() {
        Stream<String> groups =
                switch (scope) {
                    case MACHINE -> Stream.of();
                    case LINK -> Stream.of("224.0.0.183");
                    case SITE -> Stream.of("224.0.0.183", "239.255.172.215");
                };
        return groups.map(AddressPolicy::literal).toList();
    }

    int hops() {
        return scope == LslSettings.Scope.SITE ? SITE_HOPS : 1;
    }

    /** The interfaces to broadcast and multicast on, as they are now. */
    List<NetworkInterface> interfaces() {
        try {
            return scope == LslSettings.Scope.MACHINE
                    ? List.of()
                    : NetworkInterface.networkInterfaces().filter(AddressPolicy::usable).toList();
        } catch (SocketException e) {
            return List.of();
        }
    }

    private static boolean usable(NetworkInterface candidate) {
        try {
            return candidate.isUp()
                    && !candidate.isLoopback()
                    && candidate.inetAddresses().anyMatch(Inet4Address.class::isInstance);
        } catch (SocketException e) {
            return false;
        }
    }

    /** A lab's list often names a computer that is switched off; the others must still be asked. */
    private static List<InetAddress> addresses(String peer) {
        try {
            return Arrays.stream(InetAddress.getAllByName(peer))
                    .filter(Inet4Address.class::isInstance)
                    .toList();
        } catch (UnknownHostException e) {
            return List.of();
        }
    }

    private static InetAddress literal(String address) {
        return new InetSocketAddress(address, 0).getAddress();
    }
}
