package dev.brace.io.lsl.backend;

import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Decides which stream, if any, is the one that an inlet was opened on. A restart changes the uid, so the source must
 * be recognised by the rest of its description. That does not work for a duplicate: a stream with the same description
 * that has run at the same time.
 */
final class SourceMatcher {
    private final Set<String> duplicateUids = new HashSet<>();
    private StreamInfo current;

    SourceMatcher(StreamInfo stream) {
        current = stream;
    }

    synchronized boolean isCurrent(StreamInfo stream) {
        return stream.uid().equals(current.uid());
    }

    /** Records the duplicates that answered the same search as the current stream. */
    synchronized void recordDuplicates(List<ResolvedStream> found) {
        if (found.stream().anyMatch(s -> isCurrent(s.stream()))) {
            withSameDescription(found).stream()
                    .filter(s -> !isCurrent(s.stream()))
                    .forEach(s -> duplicateUids.add(s.stream().uid()));
        }
    }

    /** Returns whether a search found a possible successor of the current stream, and not that stream itself. */
    synchronized boolean isReplacedIn(List<ResolvedStream> found) {
        return found.stream().noneMatch(s -> isCurrent(s.stream()))
                && !successors(found).isEmpty();
    }

    /** Returns the current stream, or else its only possible successor, which then becomes current. */
    synchronized ResolvedStream choose(List<ResolvedStream> found) throws IOException {
        Optional<ResolvedStream> same =
                found.stream().filter(s -> isCurrent(s.stream())).findFirst();
        if (same.isPresent()) {
            return same.get();
        }
        List<ResolvedStream> candidates = successors(found);
        if (candidates.isEmpty()) {
            throw new IOException("the source is not on the network");
        }
        // If a known duplicate is missing, the new stream may be that duplicate after a restart.
        if (candidates.size() > 1 || withSameDescription(found).size() - candidates.size() < duplicateUids.size()) {
            throw new IOException("more than one source has been sending as " + current.summary()
                    + "; give each its own name or source id");
        }
        current = candidates.get(0).stream();
        return candidates.get(0);
    }

    private List<ResolvedStream> successors(List<ResolvedStream> found) {
        return withSameDescription(found).stream()
                .filter(s -> !duplicateUids.contains(s.stream().uid()))
                .toList();
    }

    private List<ResolvedStream> withSameDescription(List<ResolvedStream> found) {
        return found.stream().filter(s -> s.stream().sameSource(current)).toList();
    }
}
