package dev.brace.io.lsl;

import dev.brace.dsp.signal.BadInputException;
import java.util.List;
import java.util.Locale;

/**
 * Says where streams are searched for and published.
 *
 * @param peers hosts that are queried directly, whatever the scope
 * @param sessionId only streams with the same session id are found; it is a filter, not access control
 */
public record LslSettings(Scope scope, List<String> peers, String sessionId, Ports ports) {
    /** How far discovery reaches. */
    public enum Scope {
        /** Loopback only. */
        MACHINE,
        /** The local network, by broadcast and multicast. */
        LINK,
        /** Also across routers that pass multicast. */
        SITE;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Holds the shared discovery port, and the range of {@code count} ports from {@code base} on, from which outlets
     * take their own.
     */
    public record Ports(int discovery, int base, int count) {
        public static final Ports STANDARD = new Ports(16571, 16572, 32);
        private static final int MAX_COUNT = 1024;

        public Ports {
            if (discovery < 1
                    || discovery > 65535
                    || base < 1
                    || count < 1
                    || count > MAX_COUNT
                    || base > 65536 - count) {
                throw new BadInputException(
                        "LSL ports must lie between 1 and 65535, and their range can hold 1 to " + MAX_COUNT + ".");
            }
        }
    }

    public LslSettings {
        peers = List.copyOf(peers);
        if (!sessionId.matches("[^'\\p{Cc}]{1,200}")) {
            throw new BadInputException("An LSL session id needs 1 to 200 characters, none of them an apostrophe.");
        }
        if (!peers.stream().allMatch(peer -> peer.matches("[\\w.:%-]{1,253}"))) {
            throw new BadInputException("Each LSL peer must be one host name or address, such as 192.168.1.20.");
        }
    }

    /** Returns settings for this machine only, with LSL's standard ports and session. */
    public static LslSettings defaults() {
        return new LslSettings(Scope.MACHINE, List.of(), "default", Ports.STANDARD);
    }

    public LslSettings withScope(Scope scope) {
        return new LslSettings(scope, peers, sessionId, ports);
    }

    public LslSettings withPeers(List<String> peers) {
        return new LslSettings(scope, peers, sessionId, ports);
    }

    public LslSettings withSession(String sessionId) {
        return new LslSettings(scope, peers, sessionId, ports);
    }

    public LslSettings withPorts(Ports ports) {
        return new LslSettings(scope, peers, sessionId, ports);
    }
}
