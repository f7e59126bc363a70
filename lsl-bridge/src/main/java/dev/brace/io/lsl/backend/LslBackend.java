package dev.brace.io.lsl.backend;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Implements {@link Lsl} on top of two operations that a subclass supplies: searching and publishing. */
public abstract class LslBackend implements Lsl {
    private final Set<ReconnectingInlet> inlets = ConcurrentHashMap.newKeySet();
    private final Set<Outlet> outlets = ConcurrentHashMap.newKeySet();
    private volatile List<ResolvedStream> latestResolved = List.of();
    private volatile boolean closed;

    protected LslBackend() {}

    /**
     * Returns the streams that answer within the wait. The search may end early once a stream matches {@code stopWhen}.
     */
    protected abstract List<ResolvedStream> search(Duration wait, Predicate<StreamInfo> stopWhen)
            throws InterruptedException;

    /** Publishes the stream. The outlet passes itself to {@code onClose} when it closes. */
    protected abstract Outlet publish(StreamInfo stream, Consumer<Outlet> onClose);

    /** Frees the remaining resources once inlets and outlets are closed. */
    protected abstract void release();

    @Override
    public final List<StreamInfo> resolve(Duration wait) {
        try {
            List<ResolvedStream> found = searchAndUpdateInlets(wait, stream -> false);
            latestResolved = found;
            return found.stream()
                    .map(ResolvedStream::stream)
                    .sorted(Comparator.comparing(StreamInfo::name).thenComparing(StreamInfo::uid))
                    .toList();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return List.of();
        }
    }

    @Override
    public final synchronized Inlet inlet(StreamInfo stream, InletListener listener) {
        requireOpen();
        ReconnectingInlet inlet =
                new ReconnectingInlet(this, stream, new InletDispatcher(listener, this::nowS), inlets::remove);
        inlets.add(inlet);
        inlet.start(latestResolved);
        return inlet;
    }

    @Override
    public final synchronized Outlet outlet(StreamInfo stream) {
        requireOpen();
        if (stream.name().isBlank()) {
            throw new BadInputException("An LSL stream needs a name.");
        }
        // Parsing the description checks this stream against the limits that an inlet will apply.
        StreamInfo.fromXml(stream.toXml());
        Outlet outlet = publish(stream, outlets::remove);
        outlets.add(outlet);
        return outlet;
    }

    @Override
    public final void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        inlets.forEach(Inlet::close);
        outlets.forEach(Outlet::close);
        release();
    }

    final List<ResolvedStream> searchAndUpdateInlets(Duration wait, Predicate<StreamInfo> stopWhen)
            throws InterruptedException {
        List<ResolvedStream> found = closed ? List.of() : search(wait, stopWhen);
        inlets.forEach(inlet -> inlet.onSearchResult(found));
        return found;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("LSL is closed");
        }
    }
}
