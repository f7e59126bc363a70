package dev.brace.io.lsl.backend;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.Outlet;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Provides the part of an outlet that refuses samples which do not fit its stream, and that closes only once. */
public abstract class CheckedOutlet implements Outlet {
    /** The texts of one sample may hold at most this many bytes together, in UTF-8. */
    public static final int MAX_TEXT_BYTES = 1 << 20;

    private final Consumer<Outlet> onClose;
    private final AtomicBoolean closed = new AtomicBoolean();

    protected CheckedOutlet(Consumer<Outlet> onClose) {
        this.onClose = onClose;
    }

    protected abstract void send(double timeS, double[] values);

    protected abstract void send(double timeS, byte[][] texts);

    protected abstract boolean hasConsumer();

    protected abstract void unpublish();

    @Override
    public final void push(double timeS, double[] values) {
        requireShape(false, values.length);
        send(timeS, values);
    }

    @Override
    public final void pushMarker(double timeS, String... texts) {
        requireShape(true, texts.length);
        byte[][] bytes = Arrays.stream(texts)
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toArray(byte[][]::new);
        if (Arrays.stream(bytes).mapToLong(text -> text.length).sum() > MAX_TEXT_BYTES) {
            throw new BadInputException("A marker is longer than 1 MiB. Shorten it.");
        }
        send(timeS, bytes);
    }

    @Override
    public final boolean awaitConsumer(Duration wait) {
        long startNs = System.nanoTime();
        try {
            while (!hasConsumer() && !closed.get() && System.nanoTime() - startNs < wait.toNanos()) {
                Thread.sleep(2);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return hasConsumer();
    }

    @Override
    public final void close() {
        if (closed.compareAndSet(false, true)) {
            unpublish();
            onClose.accept(this);
        }
    }

    private void requireShape(boolean texts, int count) {
        if (texts != info().isMarkers() || count != info().channelCount()) {
            throw new IllegalArgumentException(
                    count + (texts ? " texts" : " numbers") + " do not fit " + info().summary());
        }
    }
}
