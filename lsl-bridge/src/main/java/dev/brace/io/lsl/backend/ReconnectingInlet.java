package dev.brace.io.lsl.backend;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs an inlet on its own thread: it finds the source, receives until the connection ends, and then searches for the
 * source again.
 */
final class ReconnectingInlet implements Inlet {
    private static final Duration SEARCH_TIMEOUT = Duration.ofMillis(300);
    private static final long RETRY_PAUSE_MS = 100;

    private final LslBackend backend;
    private final SourceMatcher matcher;
    private final InletDispatcher dispatcher;
    private final Consumer<ReconnectingInlet> onClose;
    private volatile @Nullable Thread thread;

    ReconnectingInlet(
            LslBackend backend, StreamInfo stream, InletDispatcher dispatcher, Consumer<ReconnectingInlet> onClose) {
        this.backend = backend;
        this.matcher = new SourceMatcher(stream);
        this.dispatcher = dispatcher;
        this.onClose = onClose;
    }

    /** Starts with the latest search result, which saves another search when the stream is in it. */
    void start(List<ResolvedStream> known) {
        onSearchResult(known);
        Thread started = new Thread(() -> reconnectLoop(known), "lsl-inlet");
        started.setDaemon(true);
        thread = started;
        started.start();
    }

    void onSearchResult(List<ResolvedStream> found) {
        matcher.recordDuplicates(found);
        if (matcher.isReplacedIn(found)) {
            dispatcher.onSuccessorFound();
        }
    }

    private void reconnectLoop(List<ResolvedStream> known) {
        try {
            Optional<ResolvedStream> next =
                    known.stream().filter(s -> matcher.isCurrent(s.stream())).findFirst();
            while (!dispatcher.isClosed()) {
                connectAndReceive(next);
                next = Optional.empty();
                Thread.sleep(RETRY_PAUSE_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void connectAndReceive(Optional<ResolvedStream> known) throws InterruptedException {
        try {
            ResolvedStream source = known.isPresent()
                    ? known.get()
                    : matcher.choose(backend.searchAndUpdateInlets(SEARCH_TIMEOUT, matcher::isCurrent));
            source.connector().receive(dispatcher);
        } catch (IOException | BadInputException e) {
            dispatcher.disconnected(Objects.requireNonNullElse(e.getMessage(), "the connection broke"));
        } catch (RuntimeException e) {
            dispatcher.disconnected("unexpected failure: " + e);
        }
    }

    @Override
    public void close() {
        dispatcher.close();
        Thread running = thread;
        if (running != null && !running.equals(Thread.currentThread())) {
            running.interrupt();
        }
        onClose.accept(this);
    }
}
