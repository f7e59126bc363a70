package dev.brace.io.lsl.builtin;

import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.wire.Datagrams;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelOption;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** One search: waves of queries, and the streams that answer them. */
final class StreamSearch {
    private static final int MAX_STREAMS = 1024;
    private static final long FIRST_GAP_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LAST_GAP_NS = TimeUnit.MILLISECONDS.toNanos(500);

    private final LslSockets network;
    private final EndpointCache endpoints;
    private final Predicate<StreamInfo> enough;
    private final String id = UUID.randomUUID() + "-";
    private final CountDownLatch satisfied = new CountDownLatch(1);
    private final Map<String, Seen> byUid = new HashMap<>();

    private record Seen(StreamEndpoint endpoint, int firstWave, int lastWave) {
        Seen merge(Seen again) {
            return new Seen(endpoint, Math.min(firstWave, again.firstWave), Math.max(lastWave, again.lastWave));
        }

        /** A source that restarts during the search answers under two uids, and must not count as two. */
        boolean replacedBy(Seen other) {
            return lastWave < other.firstWave && endpoint.stream().sameSource(other.endpoint.stream());
        }
    }

    StreamSearch(LslSockets network, EndpointCache endpoints, Predicate<StreamInfo> enough) {
        this.network = network;
        this.endpoints = endpoints;
        this.enough = enough;
    }

    List<StreamEndpoint> run(Duration wait) throws InterruptedException {
        Channel socket = network.replyUdp((channel, text, sender) -> hear(text, sender));
        try {
            String query = "session_id='" + network.settings().sessionId() + "'";
            long endNs = System.nanoTime() + wait.toNanos();
            long gapNs = FIRST_GAP_NS;
            int wave = 0;
            do {
                String text = new Datagrams.Search(query, LslSockets.port(socket), id + wave++).text();
                socket.eventLoop().execute(() -> ask(socket, text));
                if (satisfied.await(Math.min(gapNs, endNs - System.nanoTime()), TimeUnit.NANOSECONDS)) {
                    break;
                }
                gapNs = Math.min(2 * gapNs, LAST_GAP_NS);
            } while (endNs - System.nanoTime() > 0);
        } finally {
            LslSockets.close(socket);
        }
        return found();
    }

    private void ask(Channel socket, String text) {
        int port = network.settings().ports().discovery();
        for (InetAddress host : network.reach().hosts()) {
            network.sweep(socket, text, host);
            LslSockets.send(socket, text, host, port);
        }
        for (NetworkInterface via : network.reach().interfaces()) {
            socket.config().setOption(ChannelOption.SO_BROADCAST, true);
            via.getInterfaceAddresses().stream()
                    .map(InterfaceAddress::getBroadcast)
                    .filter(address -> address != null && !address.isAnyLocalAddress())
                    .forEach(address -> LslSockets.send(socket, text, address, port));
            if (aim(socket, via)) {
                network.reach().groups().forEach(group -> LslSockets.send(socket, text, group, port));
            }
        }
    }

    /** False for an interface that cannot multicast, as VPN adapters often cannot. */
    private boolean aim(Channel socket, NetworkInterface via) {
        try {
            return socket.config().setOption(ChannelOption.IP_MULTICAST_IF, via)
                    && socket.config()
                            .setOption(
                                    ChannelOption.IP_MULTICAST_TTL,
                                    network.reach().hops());
        } catch (ChannelException e) {
            return false;
        }
    }

    private void hear(String text, InetSocketAddress sender) {
        Datagrams.Answer.parse(text)
                .filter(answer -> answer.id().startsWith(id))
                .ifPresent(answer -> {
                    int wave = Integer.parseInt(answer.id().substring(id.length()));
                    endpoints
                            .of(answer.xml(), sender.getAddress())
                            .ifPresent(endpoint -> note(new Seen(endpoint, wave, wave)));
                });
    }

    private synchronized void note(Seen seen) {
        StreamInfo stream = seen.endpoint.stream();
        if (byUid.size() < MAX_STREAMS) {
            byUid.merge(stream.uid(), seen, Seen::merge);
        }
        if (enough.test(stream)) {
            satisfied.countDown();
        }
    }

    private synchronized List<StreamEndpoint> found() {
        return byUid.values().stream()
                .filter(seen -> byUid.values().stream().noneMatch(seen::replacedBy))
                .map(Seen::endpoint)
                .toList();
    }
}
