package dev.brace.io.lsl.builtin;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Remembers what answers meant. A stream gives the same one to every search, and parsing XML makes much garbage. */
final class EndpointCache {
    private static final int MAX_REMEMBERED = 128;

    private final Map<Answer, Optional<StreamEndpoint>> known = new HashMap<>();

    private record Answer(String xml, InetAddress sender) {}

    synchronized Optional<StreamEndpoint> of(String xml, InetAddress sender) {
        if (known.size() >= MAX_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(new Answer(xml, sender), answer -> StreamEndpoint.of(answer.xml, answer.sender));
    }
}
