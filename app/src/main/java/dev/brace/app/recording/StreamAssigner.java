package dev.brace.app.recording;

import dev.brace.io.lsl.StreamInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Decides which stream of a recording each connection writes to. A source that returns unchanged continues its old
 * stream. After any change it gets a new one.
 */
public final class StreamAssigner {
    private final Function<StreamInfo, RecordedStream> addStream;
    private final boolean separatesDuplicates;
    private final List<Entry> entries = new ArrayList<>();

    /** Holds the stream that a connection writes to, and whether an earlier connection wrote to it. */
    public record Assignment(RecordedStream recorded, boolean continued) {}

    private static final class Entry {
        final RecordedStream recorded;
        StreamInfo source;
        BooleanSupplier isOpen;
        boolean hasDuplicate;

        Entry(RecordedStream recorded, StreamInfo source, BooleanSupplier isOpen) {
            this.recorded = recorded;
            this.source = source;
            this.isOpen = isOpen;
        }

        boolean isContinuedBy(StreamInfo next) {
            if (hasDuplicate) {
                return source.uid().equals(next.uid());
            }
            return !isOpen.getAsBoolean()
                    && source.sameSource(next)
                    && source.spec().equals(next.spec())
                    && source.format() == next.format();
        }
    }

    private StreamAssigner(Function<StreamInfo, RecordedStream> addStream, boolean separatesDuplicates) {
        this.addStream = addStream;
        this.separatesDuplicates = separatesDuplicates;
    }

    public StreamAssigner(Function<StreamInfo, RecordedStream> addStream) {
        this(addStream, false);
    }

    /**
     * Returns an assigner that never mixes two sources with the same identity. Once both have been connected at the
     * same time, one that restarts gets a new stream, because nothing tells which of the two it was.
     */
    static StreamAssigner separatingDuplicates(Function<StreamInfo, RecordedStream> addStream) {
        return new StreamAssigner(addStream, true);
    }

    /** Assigns a stream to a new connection, which keeps it for as long as {@code isOpen} is true. */
    public synchronized Assignment assign(StreamInfo source, BooleanSupplier isOpen) {
        List<Entry> duplicates = entries.stream()
                .filter(other -> separatesDuplicates && other.isOpen.getAsBoolean() && other.source.sameSource(source))
                .toList();
        duplicates.forEach(duplicate -> duplicate.hasDuplicate = true);
        Entry entry = entries.stream()
                .filter(old -> old.isContinuedBy(source))
                .findFirst()
                .orElse(null);
        boolean continued = entry != null;
        if (entry == null) {
            entry = new Entry(addStream.apply(source), source, isOpen);
            entries.add(entry);
        }
        entry.source = source;
        entry.isOpen = isOpen;
        entry.hasDuplicate |= !duplicates.isEmpty();
        return new Assignment(entry.recorded, continued);
    }
}
