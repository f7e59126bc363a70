package dev.brace.io.lsl.builtin;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Caches parsed answers. A stream gives the same answer to every search, and parsing XML creates much garbage. */
final class EndpointCache {
    private static final int MAX_ENTRIES = 128;

    private final Map<Answer, Optional<StreamEndpoint>> cache = new HashMap<>();

    private record Answer(String xml, InetAddress sender) {}

    synchronized Optional<StreamEndpoint> parse(String xml, InetAddress sender) {
        if (cache.size() >= MAX_ENTRIES) {
            cache.clear();
        }
        return cache.computeIfAbsent(new Answer(xml, sender), answer -> StreamEndpoint.of(answer.xml, answer.sender));
    }
}
