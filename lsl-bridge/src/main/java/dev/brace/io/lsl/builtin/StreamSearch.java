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

/** Runs one search: it sends waves of queries, and collects the streams that answer. */
final class StreamSearch {
    private static final int MAX_STREAMS = 1024;
    private static final long FIRST_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long MAX_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(500);

    static {
        // Loading the XML parser can take a busy computer the whole of a search, which would then find only one stream.
        StreamInfo.fromXml(StreamInfo.markers("first", "").toXml());
    }

    private final LslSockets sockets;
    private final EndpointCache endpointCache;
    private final Predicate<StreamInfo> stopWhen;
    private final String id = UUID.randomUUID() + "-";
    private final CountDownLatch stopLatch = new CountDownLatch(1);
    private final Map<String, Response> byUid = new HashMap<>();

    private record Response(StreamEndpoint endpoint, int firstWave, int lastWave) {
        Response merge(Response again) {
            return new Response(endpoint, Math.min(firstWave, again.firstWave), Math.max(lastWave, again.lastWave));
        }

        /** A source that restarts during the search answers under two uids, and must not count as two. */
        boolean replacedBy(Response other) {
            return lastWave < other.firstWave && endpoint.stream().sameSource(other.endpoint.stream());
        }
    }

    StreamSearch(LslSockets sockets, EndpointCache endpointCache, Predicate<StreamInfo> stopWhen) {
        this.sockets = sockets;
        this.endpointCache = endpointCache;
        this.stopWhen = stopWhen;
    }

    List<StreamEndpoint> run(Duration wait) throws InterruptedException {
        Channel socket = sockets.openUdp((channel, text, sender) -> onAnswer(text, sender));
        try {
            String query = "session_id='" + sockets.settings().sessionId() + "'";
            long endNs = System.nanoTime() + wait.toNanos();
            long intervalNs = FIRST_INTERVAL_NS;
            int wave = 0;
            do {
                String text = new Datagrams.Search(query, LslSockets.port(socket), id + wave++).text();
                socket.eventLoop().execute(() -> sendQuery(socket, text));
                if (stopLatch.await(Math.min(intervalNs, endNs - System.nanoTime()), TimeUnit.NANOSECONDS)) {
                    break;
                }
                intervalNs = Math.min(2 * intervalNs, MAX_INTERVAL_NS);
            } while (endNs - System.nanoTime() > 0);
        } finally {
            LslSockets.close(socket);
        }
        return found();
    }

    private void sendQuery(Channel socket, String text) {
        int port = sockets.settings().ports().discovery();
        for (InetAddress host : sockets.addressPolicy().hosts()) {
            sockets.sendToPortRange(socket, text, host);
            LslSockets.send(socket, text, host, port);
        }
        sockets.broadcastOnLoopback(socket, text);
        for (NetworkInterface networkInterface : sockets.addressPolicy().interfaces()) {
            networkInterface.getInterfaceAddresses().stream()
                    .map(InterfaceAddress::getBroadcast)
                    .filter(address -> address != null && !address.isAnyLocalAddress())
                    .forEach(address -> LslSockets.send(socket, text, address, port));
            if (selectMulticastInterface(socket, networkInterface)) {
                sockets.addressPolicy().multicastGroups().forEach(group -> LslSockets.send(socket, text, group, port));
            }
        }
    }

    /** Returns false for an interface that cannot multicast, which is common for VPN adapters. */
    private boolean selectMulticastInterface(Channel socket, NetworkInterface networkInterface) {
        try {
            return socket.config().setOption(ChannelOption.IP_MULTICAST_IF, networkInterface)
                    && socket.config()
                            .setOption(
                                    ChannelOption.IP_MULTICAST_TTL,
                                    sockets.addressPolicy().multicastTtl());
        } catch (ChannelException e) {
            return false;
        }
    }

    private void onAnswer(String text, InetSocketAddress sender) {
        Datagrams.Answer.parse(text)
                .filter(answer -> answer.id().startsWith(id))
                .ifPresent(answer -> {
                    int wave = Integer.parseInt(answer.id().substring(id.length()));
                    endpointCache
                            .parse(answer.xml(), sender.getAddress())
                            .ifPresent(endpoint -> addResponse(new Response(endpoint, wave, wave)));
                });
    }

    private synchronized void addResponse(Response response) {
        StreamInfo stream = response.endpoint.stream();
        if (byUid.size() < MAX_STREAMS) {
            byUid.merge(stream.uid(), response, Response::merge);
        }
        if (stopWhen.test(stream)) {
            stopLatch.countDown();
        }
    }

    private synchronized List<StreamEndpoint> found() {
        return byUid.values().stream()
                .filter(response -> byUid.values().stream().noneMatch(response::replacedBy))
                .map(Response::endpoint)
                .toList();
    }
}
