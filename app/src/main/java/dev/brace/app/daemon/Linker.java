package dev.brace.app.daemon;

import dev.brace.app.wire.Reason;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Feed;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a stream for each of the model's inputs, and again whenever one is lost. For one thread. */
final class Linker implements AutoCloseable {
    /** One input, and what has become of the search for it. */
    private static final class Need {
        final int index;
        final Input input;
        Tap.@Nullable Connection connection;

        @Nullable
        Link link;
        /** Once chosen it stays, so that a lost amplifier is never replaced by someone else's. */
        @Nullable
        String streamName;

        String said = "";

        Need(int index, Input input) {
            this.index = index;
            this.input = input;
        }
    }

    /** What a choice depends on. */
    private record Offer(List<Tap.Connection> connections, Optional<String> found) {}

    private final DaemonSettings settings;
    private final Detector detector;
    private final Watch watch;
    private final Consumer<String> log;
    private final Taps taps;
    private final List<Need> needs;
    private @Nullable Offer considered;

    Linker(Model model, DaemonSettings settings, Lsl lsl, DetectorThread thread, Watch watch, Consumer<String> log) {
        this.settings = settings;
        this.watch = watch;
        this.log = log;
        detector = new Detector(model, settings.engine(), thread);
        needs = IntStream.range(0, model.inputs().size())
                .mapToObj(i -> new Need(i, model.inputs().get(i)))
                .toList();
        taps = new Taps(lsl, thread, this::isAllowed, this::isUseful);
    }

    /**
     * Notices losses and carries the search further.
     *
     * @throws BadInputException if a stream does not fit while the daemon is still starting
     */
    void step() {
        boolean complete = true;
        for (int i = 0; i < needs.size(); i++) {
            complete &= isLinked(needs.get(i));
        }
        if (complete) {
            return;
        }
        taps.search(inUse());
        Offer offer = new Offer(taps.connections(), taps.found());
        if (!taps.isSettled() || offer.equals(considered)) {
            return;
        }
        considered = offer;
        boolean starting = watch.isStarting();
        for (Need need : needs) {
            try {
                if (need.link == null) {
                    choose(need, offer).ifPresent(connection -> link(need, connection));
                }
            } catch (BadInputException misfit) {
                // A daemon that someone may already rely on carries on without that input.
                if (starting) {
                    throw misfit;
                }
                watch.absent(need.index, Trouble.of(Reason.MISMATCH));
                say(need, String.valueOf(misfit.getMessage()));
            }
        }
        offer.connections().forEach(Tap.Connection::release);
        if (needs.stream().allMatch(need -> need.link != null)) {
            taps.keepOnly(inUse());
        }
    }

    @Override
    public void close() {
        taps.close();
    }

    private boolean isLinked(Need need) {
        if (need.connection != null && need.link != null && !need.connection.isOpen()) {
            need.link.broken = true;
            watch.absent(need.index, Trouble.of(Reason.NO_STREAM));
            say(need, "lost '" + need.streamName + "': " + need.connection.tap().loss());
            need.link = null;
            need.connection = null;
        }
        return need.link != null;
    }

    private Optional<Tap.Connection> choose(Need need, Offer offer) {
        List<Tap.Connection> candidates = offer.connections().stream()
                .filter(c -> need.streamName == null || need.streamName.equals(c.stream.name()))
                .toList();
        OptionalInt best =
                need.input.find(candidates.stream().map(c -> c.stream.spec()).toList());
        if (best.isPresent()) {
            return Optional.of(candidates.get(best.getAsInt()));
        }
        String sought = need.streamName != null
                ? "'" + need.streamName + "'"
                : "a stream like '" + need.input.stream() + "'"
                        + (settings.streams().isEmpty() ? "" : " among " + settings.streams());
        watch.absent(need.index, Trouble.of(Reason.NO_STREAM));
        offer.found()
                .ifPresent(found ->
                        say(need, "looking for " + sought + "; found " + found + ". " + settings.searchHint()));
        return Optional.empty();
    }

    private void link(Need need, Tap.Connection connection) {
        StreamInfo stream = connection.stream;
        Feed feed = detector.connect(need.index, stream.spec());
        Link link = new Link(
                feed, feed::condition, stream.channelCount(), new Vitals(System.nanoTime(), settings.maxAge()));
        watch.present(need.index, link.vitals);
        connection.attach(link);
        need.link = link;
        need.connection = connection;
        need.streamName = stream.name();
        say(need, "using " + stream.summary());
    }

    private void say(Need need, String news) {
        if (!news.equals(need.said)) {
            need.said = news;
            log.accept(need.input.sensor().id() + ": " + news);
        }
    }

    private Set<Tap> inUse() {
        return needs.stream()
                .map(need -> need.connection)
                .filter(Objects::nonNull)
                .map(Tap.Connection::tap)
                .collect(Collectors.toSet());
    }

    private boolean isAllowed(StreamInfo stream) {
        return settings.streams().isEmpty()
                || settings.streams().stream()
                        .anyMatch(name -> Labels.plain(name).equals(Labels.plain(stream.name())));
    }

    private boolean isUseful(StreamSpec stream) {
        try {
            return needs.stream()
                    .anyMatch(need -> need.input.find(List.of(stream)).isPresent());
        } catch (BadInputException misfit) {
            // Kept, so that the operator is told why it will not do.
            return true;
        }
    }
}
