package dev.brace.app.daemon.input;

import dev.brace.app.server.AlertServer;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The streams that might feed the model or are recorded, each with an open inlet, because only a connection tells a
 * stream's channels. Discovery blocks, so it has its own thread; the rest is for one other thread.
 */
final class InletPool implements AutoCloseable {
    /** Several outlets on one machine need a second for all to answer. */
    private static final Duration RESOLVE = Duration.ofSeconds(1);

    /** Just after a loss, a quick answer matters more than a full one. */
    private static final Duration HURRIED_RESOLVE = Duration.ofMillis(400);

    private static final Duration HURRY = Duration.ofSeconds(10);
    private static final Duration DESCRIBE_LIMIT = Duration.ofSeconds(3);
    private static final int MAX_INLETS = 64;

    private final Lsl lsl;
    private final BiFunction<OpenInlet, StreamInfo, StreamConnection> connector;
    private final Predicate<StreamInfo> allowed;
    private final Predicate<StreamConnection> useful;
    private final List<OpenInlet> open = new ArrayList<>();
    private final Set<String> uselessUids = new HashSet<>();
    private final ExecutorService resolver =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("brace-resolver", true));
    private @Nullable CompletableFuture<List<StreamInfo>> resolving;
    private @Nullable Future<?> resolverTask;
    private long hurryUntilNs = System.nanoTime();
    private @Nullable List<StreamInfo> advertised;

    /**
     * Opens nothing yet.
     *
     * @param allowed whether a stream is worth connecting to
     * @param useful whether it is worth staying connected to, once its channels are known
     */
    InletPool(
            Lsl lsl,
            BiFunction<OpenInlet, StreamInfo, StreamConnection> connector,
            Predicate<StreamInfo> allowed,
            Predicate<StreamConnection> useful) {
        this.lsl = lsl;
        this.connector = connector;
        this.allowed = allowed;
        this.useful = useful;
    }

    /** Carries the search a step further, without waiting. Taps in use stay open whatever discovery says. */
    void search(Set<OpenInlet> inUse) {
        if (resolving != null && resolving.isDone()) {
            take(resolving.join(), inUse);
            resolving = null;
        }
        if (resolving == null) {
            Duration wait = System.nanoTime() - hurryUntilNs < 0 ? HURRIED_RESOLVE : RESOLVE;
            resolving = new CompletableFuture<List<StreamInfo>>()
                    .completeAsync(() -> lsl.resolve(wait), task -> resolverTask = resolver.submit(task));
        }
        closeIf(tap -> {
            StreamConnection connection = tap.connection();
            boolean useless = connection != null && !inUse.contains(tap) && !useful.test(connection);
            if (useless) {
                uselessUids.add(tap.stream().uid());
            }
            return useless;
        });
        closeIf(this::isSpare);
    }

    /** Ends the search. */
    void keepOnly(Set<OpenInlet> inUse) {
        forgetFound();
        closeIf(tap -> !inUse.contains(tap));
    }

    /** Gives another chance to the streams that were not worth staying connected to. */
    void reconsider() {
        uselessUids.clear();
    }

    /** Sets aside what was found before now, which a loss has made doubtful. */
    void forgetFound() {
        hurryUntilNs = System.nanoTime() + HURRY.toNanos();
        // Left to run, the searches of a source that keeps vanishing would queue up before the one that finds it.
        if (resolverTask != null) {
            resolverTask.cancel(true);
        }
        resolving = null;
        advertised = null;
    }

    /** Whether such a stream has yet to describe itself. A choice waits for that, so that no race settles it. */
    boolean awaits(Predicate<StreamInfo> relevant) {
        return open.stream().anyMatch(tap -> tap.isPending(DESCRIBE_LIMIT) && relevant.test(tap.stream()));
    }

    /** One for each stream: after a restart, an old inlet and a new one may both have reached it. */
    List<StreamConnection> connections() {
        Map<String, StreamConnection> byUid = new LinkedHashMap<>();
        open.stream()
                .map(OpenInlet::connection)
                .filter(Objects::nonNull)
                .forEach(c -> byUid.merge(c.stream.uid(), c, (first, later) -> later.isRouted() ? later : first));
        return List.copyOf(byUid.values());
    }

    /** Everything that answered the latest search, for a person; empty until one has finished. */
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

    private void take(List<StreamInfo> streams, Set<OpenInlet> inUse) {
        advertised = streams.stream()
                .filter(stream -> !stream.name().equals(AlertServer.MARKER_STREAM))
                .toList();
        Set<String> uids = streams.stream().map(StreamInfo::uid).collect(Collectors.toSet());
        uselessUids.retainAll(uids);
        closeIf(tap -> tap.connection() == null
                && !inUse.contains(tap)
                && !uids.contains(tap.stream().uid()));
        for (StreamInfo stream : streams) {
            boolean known = uselessUids.contains(stream.uid())
                    || open.stream().anyMatch(tap -> tap.stream().uid().equals(stream.uid()));
            if (!known && allowed.test(stream) && open.size() < MAX_INLETS) {
                open.add(new OpenInlet(stream, lsl, connector));
            }
        }
    }

    private boolean isSpare(OpenInlet tap) {
        StreamConnection connection = tap.connection();
        return connection != null
                && !connection.isRouted()
                && !connections().contains(connection)
                && connection.isOpen();
    }

    private String describe(StreamInfo stream) {
        return open.stream()
                .filter(tap -> tap.connection() == null && tap.stream().uid().equals(stream.uid()))
                .filter(tap -> !tap.isPending(DESCRIBE_LIMIT))
                .findFirst()
                .map(tap -> stream.summary() + " which cannot be reached: " + tap.loss())
                .orElse(stream.summary());
    }

    private void closeIf(Predicate<OpenInlet> unwanted) {
        List<OpenInlet> closing = open.stream().filter(unwanted).toList();
        open.removeAll(closing);
        closing.forEach(OpenInlet::close);
    }
}
