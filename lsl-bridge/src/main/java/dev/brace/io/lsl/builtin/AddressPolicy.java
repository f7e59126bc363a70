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

/** Says which addresses the settings allow LSL to bind to, send to and receive from. */
final class AddressPolicy {
    static final InetAddress LOOPBACK = literal("127.0.0.1");
    /** Every socket that shares a port receives a datagram sent here, and it does not leave the machine. */
    static final InetAddress LOOPBACK_BROADCAST = literal("127.255.255.255");

    private static final InetAddress ANY = literal("0.0.0.0");
    private static final int SITE_TTL = 24;

    private final LslSettings.Scope scope;
    private final Set<InetAddress> hosts = new LinkedHashSet<>(List.of(LOOPBACK));

    AddressPolicy(LslSettings settings) {
        scope = settings.scope();
        settings.peers().forEach(peer -> hosts.addAll(resolvePeer(peer)));
    }

    /** Returns this machine and the peers. */
    Set<InetAddress> hosts() {
        return hosts;
    }

    boolean isLocal() {
        return scope == LslSettings.Scope.MACHINE && hosts.stream().allMatch(InetAddress::isLoopbackAddress);
    }

    InetAddress bindAddress() {
        return isLocal() ? LOOPBACK : ANY;
    }

    /**
     * Returns the address for a port of LSL's range. Windows lets a loopback socket share a port with liblsl's wildcard
     * socket, and gives it liblsl's local traffic. Only two wildcard sockets exclude each other there.
     */
    InetAddress rangeBindAddress(String osName) {
        return osName.startsWith("Windows") ? ANY : bindAddress();
    }

    /** In machine scope, naming peers opens the sockets to those peers and not to everyone. */
    boolean allows(InetAddress sender) {
        return scope != LslSettings.Scope.MACHINE || sender.isLoopbackAddress() || hosts.contains(sender);
    }

    List<InetAddress> multicastGroups() {
        Stream<String> groups =
                switch (scope) {
                    case MACHINE -> Stream.of();
                    case LINK -> Stream.of("224.0.0.183");
                    case SITE -> Stream.of("224.0.0.183", "239.255.172.215");
                };
        return groups.map(AddressPolicy::literal).toList();
    }

    int multicastTtl() {
        return scope == LslSettings.Scope.SITE ? SITE_TTL : 1;
    }

    /** Returns the current interfaces to broadcast and multicast on. */
    List<NetworkInterface> interfaces() {
        try {
            return scope == LslSettings.Scope.MACHINE
                    ? List.of()
                    : NetworkInterface.networkInterfaces()
                            .filter(AddressPolicy::isUsable)
                            .toList();
        } catch (SocketException e) {
            return List.of();
        }
    }

    private static boolean isUsable(NetworkInterface candidate) {
        try {
            return candidate.isUp()
                    && !candidate.isLoopback()
                    && candidate.inetAddresses().anyMatch(Inet4Address.class::isInstance);
        } catch (SocketException e) {
            return false;
        }
    }

    /**
     * A name that does not resolve is skipped. A lab's list often names a computer that is switched off, and the others
     * must still be queried.
     */
    private static List<InetAddress> resolvePeer(String peer) {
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
