package dev.brace.app.daemon.input;

import dev.brace.app.server.AlertServer;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an inlet open to each stream that might feed the model or is recorded, because only a connection reveals a
 * stream's channels. Discovery blocks, so it has its own thread. One other thread calls all the methods.
 */
final class InletPool implements AutoCloseable {
    /** Several outlets on one machine need a second for all to answer. */
    private static final Duration RESOLVE = Duration.ofSeconds(1);

    /** Just after a loss, a quick answer matters more than a full one. */
    private static final Duration QUICK_RESOLVE = Duration.ofMillis(400);

    private static final Duration QUICK_SEARCH_PERIOD = Duration.ofSeconds(10);
    private static final Duration DESCRIBE_LIMIT = Duration.ofSeconds(3);
    private static final int MAX_CONNECTING = 64;
    /** Streams that are only recorded or shown have their own limit, so that they never keep out one that is needed. */
    private static final int MAX_UNUSED = 64;

    private final Lsl lsl;
    private final BiFunction<OpenInlet, StreamInfo, StreamConnection> connector;
    private final Predicate<StreamInfo> allowed;
    private final Predicate<StreamConnection> useful;
    private final BooleanSupplier keepsUnused;
    private final Consumer<String> log;
    private final List<OpenInlet> open = new ArrayList<>();
    private final Queue<StreamInfo> waiting = new ArrayDeque<>();
    private final Set<String> uselessUids = new HashSet<>();
    private final ExecutorService resolver =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("brace-resolver", true));
    private @Nullable CompletableFuture<List<StreamInfo>> resolving;
    private @Nullable Future<?> resolverTask;
    private long quickUntilNs = System.nanoTime();
    private @Nullable List<StreamInfo> advertised;

    /**
     * Makes an empty pool.
     *
     * @param allowed whether to connect to a stream
     * @param useful whether to stay connected to it, once its channels are known
     * @param keepsUnused whether to stay connected to some of the others too
     */
    InletPool(
            Lsl lsl,
            BiFunction<OpenInlet, StreamInfo, StreamConnection> connector,
            Predicate<StreamInfo> allowed,
            Predicate<StreamConnection> useful,
            BooleanSupplier keepsUnused,
            Consumer<String> log) {
        this.keepsUnused = keepsUnused;
        this.log = log;
        this.lsl = lsl;
        this.connector = connector;
        this.allowed = allowed;
        this.useful = useful;
    }

    /** Continues the search without waiting. Inlets in use stay open even if discovery does not find their streams. */
    void search(Set<OpenInlet> inUse) {
        if (resolving != null && resolving.isDone()) {
            queueNewStreams(resolving.join(), inUse);
            resolving = null;
        }
        if (resolving == null) {
            Duration wait = System.nanoTime() - quickUntilNs < 0 ? QUICK_RESOLVE : RESOLVE;
            resolving = new CompletableFuture<List<StreamInfo>>()
                    .completeAsync(() -> lsl.resolve(wait), task -> resolverTask = resolver.submit(task));
        }
        closeUnused(inUse);
        closeIf(this::isDuplicate);
        long connecting =
                open.stream().filter(inlet -> inlet.isPending(DESCRIBE_LIMIT)).count();
        for (; connecting < MAX_CONNECTING && !waiting.isEmpty(); connecting++) {
            open.add(new OpenInlet(waiting.remove(), lsl, connector));
        }
    }

    private void closeUnused(Set<OpenInlet> inUse) {
        int room = keepsUnused.getAsBoolean() ? MAX_UNUSED : 0;
        if (open.size() <= room) {
            return;
        }
        List<OpenInlet> surplus = open.stream()
                .filter(inlet -> {
                    StreamConnection connection = inlet.connection();
                    return connection != null && !inUse.contains(inlet) && !useful.test(connection);
                })
                .skip(room)
                .toList();
        for (OpenInlet inlet : surplus) {
            uselessUids.add(inlet.stream().uid());
            if (room > 0) {
                log.accept("left out " + inlet.stream().summary() + ", because " + room
                        + " other unused streams are open");
            }
        }
        closeIf(surplus::contains);
    }

    /** Ends the search and closes all other inlets. */
    void keepOnly(Set<OpenInlet> inUse) {
        forgetFound();
        closeIf(inlet -> !inUse.contains(inlet));
    }

    /** Lets the search connect again to the streams that were not useful. */
    void reconsider() {
        uselessUids.clear();
    }

    /** Discards the search results so far, because a lost stream has made them doubtful. */
    void forgetFound() {
        quickUntilNs = System.nanoTime() + QUICK_SEARCH_PERIOD.toNanos();
        // The running search is cancelled. Otherwise the searches for a source that keeps vanishing would queue up
        // before the one that finds it.
        if (resolverTask != null) {
            resolverTask.cancel(true);
        }
        resolving = null;
        advertised = null;
        waiting.clear();
    }

    /**
     * Returns whether a relevant stream has not yet sent its description. The choice of stream waits for that, so that
     * no race decides it.
     */
    boolean isAwaitingDescription(Predicate<StreamInfo> relevant) {
        return waiting.stream().anyMatch(relevant)
                || open.stream().anyMatch(inlet -> inlet.isPending(DESCRIBE_LIMIT) && relevant.test(inlet.stream()));
    }

    /** Returns one connection for each stream. After a restart, an old inlet and a new one may both have reached it. */
    List<StreamConnection> connections() {
        Map<String, StreamConnection> byUid = new LinkedHashMap<>();
        open.stream()
                .map(OpenInlet::connection)
                .filter(Objects::nonNull)
                .forEach(c -> byUid.merge(c.stream.uid(), c, (first, later) -> later.isRouted() ? later : first));
        return List.copyOf(byUid.values());
    }

    /** Describes the streams that answered the latest search, or returns nothing until a search has finished. */
    Optional<String> found() {
        return Optional.ofNullable(advertised)
                .map(streams -> streams.isEmpty()
                        ? "no stream"
                        : streams.stream().map(this::describe).collect(Collectors.joining(", ")));
    }

    @Override
    public void close() {
        resolver.shutdownNow();
        keepOnly(Set.of());
    }

    private void queueNewStreams(List<StreamInfo> streams, Set<OpenInlet> inUse) {
        advertised = streams.stream()
                .filter(stream -> !stream.name().equals(AlertServer.MARKER_STREAM))
                .toList();
        Set<String> uids = streams.stream().map(StreamInfo::uid).collect(Collectors.toSet());
        uselessUids.retainAll(uids);
        closeIf(inlet -> inlet.connection() == null
                && !inUse.contains(inlet)
                && !uids.contains(inlet.stream().uid()));
        waiting.clear();
        for (StreamInfo stream : streams) {
            boolean known = uselessUids.contains(stream.uid())
                    || open.stream().anyMatch(inlet -> inlet.stream().uid().equals(stream.uid()));
            if (!known && allowed.test(stream)) {
                waiting.add(stream);
            }
        }
    }

    private boolean isDuplicate(OpenInlet inlet) {
        StreamConnection connection = inlet.connection();
        return connection != null
                && !connection.isRouted()
                && !connections().contains(connection)
                && connection.isOpen();
    }

    private String describe(StreamInfo stream) {
        return open.stream()
                .filter(inlet ->
                        inlet.connection() == null && inlet.stream().uid().equals(stream.uid()))
                .filter(inlet -> !inlet.isPending(DESCRIBE_LIMIT))
                .findFirst()
                .map(inlet -> stream.summary() + " which cannot be reached: " + inlet.lossReason())
                .orElse(stream.summary());
    }

    private void closeIf(Predicate<OpenInlet> unwanted) {
        List<OpenInlet> closing = open.stream().filter(unwanted).toList();
        open.removeAll(closing);
        closing.forEach(OpenInlet::close);
    }
}
