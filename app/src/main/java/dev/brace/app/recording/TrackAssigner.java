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
 * Which stream of the file a connection writes to. A source that comes back unchanged goes on in its old one, unless
 * that could be a look-alike's; then, as after any change, it gets a new one. For the writing thread only.
 */
final class TrackAssigner {
    private final XdfWriter file;
    private final Consumer<String> log;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Entry> openByUid = new HashMap<>();
    private final Set<String> complaints = new HashSet<>();

    private static final class Entry {
        private final XdfWriter.Track track;
        private StreamInfo stream;
        private boolean hasTwin;
        private long samples;

        Entry(StreamInfo stream, XdfWriter.Track track) {
            this.stream = stream;
            this.track = track;
        }

        boolean isContinuedBy(StreamInfo next) {
            return stream.uid().equals(next.uid())
                    || (!hasTwin
                            && stream.sameSource(next)
                            && stream.spec().equals(next.spec())
                            && stream.format() == next.format());
        }
    }

    TrackAssigner(XdfWriter file, Consumer<String> log) {
        this.file = file;
        this.log = log;
    }

    void begin(String uid, StreamInfo stream) {
        List<Entry> twins = openByUid.values().stream()
                .filter(open -> open.stream.sameSource(stream))
                .toList();
        twins.forEach(twin -> twin.hasTwin = true);
        Entry entry = entries.stream()
                .filter(old -> old.isContinuedBy(stream))
                .findFirst()
                .orElse(null);
        log.accept("recording " + stream.summary() + (entry == null ? "" : " again"));
        if (entry == null) {
            entry = new Entry(stream, file.add(stream));
            entries.add(entry);
        }
        entry.stream = stream;
        entry.hasTwin |= !twins.isEmpty();
        openByUid.put(uid, entry);
    }

    void end(StreamInfo stream, String reason) {
        if (openByUid.remove(stream.uid()) != null) {
            log.accept("lost " + stream.summary() + ": " + reason);
        } else if (complaints.add(stream.uid())) {
            log.accept("cannot yet record " + stream.summary() + ": " + reason);
        }
    }

    XdfWriter.Track of(String uid) {
        return entry(uid).track;
    }

    /** The track, for one more sample. */
    XdfWriter.Track count(String uid) {
        Entry entry = entry(uid);
        entry.samples++;
        return entry.track;
    }

    List<StreamRecorder.Saved> saved() {
        return entries.stream()
                .map(entry -> new StreamRecorder.Saved(entry.stream, entry.samples))
                .toList();
    }

    private Entry entry(String uid) {
        return Objects.requireNonNull(openByUid.get(uid));
    }
}
