package dev.brace.app.recording;

import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.StreamInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Decides which track of the file each connection writes to. A source that reconnects unchanged continues its old
 * track, unless that track could belong to another source with the same identity. In that case, and after any change,
 * it gets a new track. Use this class only on the writing thread.
 */
final class TrackAssigner {
    private final XdfWriter file;
    private final Consumer<String> log;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Entry> openByUid = new HashMap<>();
    private final Set<String> uidsWithLoggedFailure = new HashSet<>();

    private static final class Entry {
        private final XdfWriter.StreamWriter track;
        private StreamInfo stream;
        private boolean hasDuplicate;
        private long samples;

        Entry(StreamInfo stream, XdfWriter.StreamWriter track) {
            this.stream = stream;
            this.track = track;
        }

        boolean isContinuedBy(StreamInfo next) {
            return stream.uid().equals(next.uid())
                    || (!hasDuplicate
                            && stream.sameSource(next)
                            && stream.spec().equals(next.spec())
                            && stream.format() == next.format());
        }
    }

    TrackAssigner(XdfWriter file, Consumer<String> log) {
        this.file = file;
        this.log = log;
    }

    void onConnected(String uid, StreamInfo stream) {
        List<Entry> duplicates = openByUid.values().stream()
                .filter(open -> open.stream.sameSource(stream))
                .toList();
        duplicates.forEach(duplicate -> duplicate.hasDuplicate = true);
        Entry entry = entries.stream()
                .filter(old -> old.isContinuedBy(stream))
                .findFirst()
                .orElse(null);
        log.accept("recording " + stream.summary() + (entry == null ? "" : " again"));
        if (entry == null) {
            entry = new Entry(stream, file.addStream(stream));
            entries.add(entry);
        }
        entry.stream = stream;
        entry.hasDuplicate |= !duplicates.isEmpty();
        openByUid.put(uid, entry);
    }

    void onLost(StreamInfo stream, String reason) {
        if (openByUid.remove(stream.uid()) != null) {
            log.accept("lost " + stream.summary() + ": " + reason);
        } else if (uidsWithLoggedFailure.add(stream.uid())) {
            log.accept("cannot yet record " + stream.summary() + ": " + reason);
        }
    }

    XdfWriter.StreamWriter trackOf(String uid) {
        return entry(uid).track;
    }

    /** Counts one more sample, and returns the track to write it to. */
    XdfWriter.StreamWriter trackForNextSample(String uid) {
        Entry entry = entry(uid);
        entry.samples++;
        return entry.track;
    }

    List<StreamRecorder.SavedStream> savedStreams() {
        return entries.stream()
                .map(entry -> new StreamRecorder.SavedStream(entry.stream, entry.samples))
                .toList();
    }

    private Entry entry(String uid) {
        return Objects.requireNonNull(openByUid.get(uid));
    }
}
