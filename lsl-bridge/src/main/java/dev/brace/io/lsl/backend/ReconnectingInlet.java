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

/** An inlet's own thread: finds the source, lets its feed run, and looks for it again when that ends. */
final class ReconnectingInlet implements Inlet {
    private static final Duration SEARCH = Duration.ofMillis(300);
    private static final long PAUSE_MS = 100;

    private final LslBackend backend;
    private final SourceMatcher identity;
    private final InletDispatcher delivery;
    private final Consumer<ReconnectingInlet> onClose;
    private volatile @Nullable Thread thread;

    ReconnectingInlet(LslBackend backend, StreamInfo stream, InletDispatcher delivery, Consumer<ReconnectingInlet> onClose) {
        this.backend = backend;
        this.identity = new SourceMatcher(stream);
        this.delivery = delivery;
        this.onClose = onClose;
    }

    /** Starts from the latest search, which saves another when the stream is in it. */
    void start(List<ResolvedStream> known) {
        observe(known);
        Thread started = new Thread(() -> follow(known), "lsl-inlet");
        started.setDaemon(true);
        thread = started;
        started.start();
    }

    void observe(List<ResolvedStream> found) {
        identity.observe(found);
    }

    private void follow(List<ResolvedStream> known) {
        try {
            Optional<ResolvedStream> next =
                    known.stream().filter(s -> identity.isCurrent(s.stream())).findFirst();
            while (!delivery.isClosed()) {
                attempt(next);
                next = Optional.empty();
                Thread.sleep(PAUSE_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void attempt(Optional<ResolvedStream> known) throws InterruptedException {
        try {
            ResolvedStream source =
                    known.isPresent() ? known.get() : identity.choose(backend.look(SEARCH, identity::isCurrent));
            source.feed().receive(delivery);
        } catch (IOException | BadInputException e) {
            delivery.lost(Objects.requireNonNullElse(e.getMessage(), "the connection broke"));
        } catch (RuntimeException e) {
            delivery.lost("unexpected failure: " + e);
        }
    }

    @Override
    public void close() {
        delivery.close();
        Thread running = thread;
        if (running != null && !running.equals(Thread.currentThread())) {
            running.interrupt();
        }
        onClose.accept(this);
    }
}
