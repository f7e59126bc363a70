package dev.brace.io.lsl.backend;

import dev.brace.io.lsl.StreamInfo;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Decides which stream, if any, is the one that an inlet was opened on. A restart changes the uid, so the rest of the
 * description has to vouch for it, and that is worthless for a twin: a look-alike that has run at the same time.
 */
final class SourceMatcher {
    private final Set<String> twins = new HashSet<>();
    private StreamInfo current;

    SourceMatcher(StreamInfo stream) {
        current = stream;
    }

    synchronized boolean isCurrent(StreamInfo stream) {
        return stream.uid().equals(current.uid());
    }

    /** Notes the look-alikes that answered together with the current stream. */
    synchronized void observe(List<ResolvedStream> found) {
        if (found.stream().anyMatch(s -> isCurrent(s.stream()))) {
            alike(found).stream()
                    .filter(s -> !isCurrent(s.stream()))
                    .forEach(s -> twins.add(s.stream().uid()));
        }
    }

    /** The current stream, or else its one possible successor, which becomes current. */
    synchronized ResolvedStream choose(List<ResolvedStream> found) throws IOException {
        Optional<ResolvedStream> same =
                found.stream().filter(s -> isCurrent(s.stream())).findFirst();
        if (same.isPresent()) {
            return same.get();
        }
        List<ResolvedStream> alike = alike(found);
        List<ResolvedStream> fresh =
                alike.stream().filter(s -> !twins.contains(s.stream().uid())).toList();
        if (fresh.isEmpty()) {
            throw new IOException("the source is not on the network");
        }
        // A missing twin may be the one that came back.
        if (fresh.size() > 1 || alike.size() - fresh.size() < twins.size()) {
            throw new IOException("more than one source has been sending as " + current.summary()
                    + "; give each its own name or source id");
        }
        current = fresh.get(0).stream();
        return fresh.get(0);
    }

    private List<ResolvedStream> alike(List<ResolvedStream> found) {
        return found.stream().filter(s -> s.stream().sameSource(current)).toList();
    }
}
