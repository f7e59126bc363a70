package dev.brace.app.daemon.input;

import dev.brace.app.daemon.DaemonSettings;
import dev.brace.app.daemon.state.DaemonStateTracker;
import dev.brace.app.daemon.state.InputOutage;
import dev.brace.app.protocol.Reason;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.InputRequirement;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a stream for each input of the model and the rules, and again whenever one is lost. For one thread. */
public final class StreamBinder implements AutoCloseable {
    /** One input, and what has become of the search for it. */
    private static final class Need {
        final int index;
        final InputRequirement input;
        final InputMetrics report;

        @Nullable
        StreamConnection connection;

        @Nullable
        StreamBinding link;

        @Nullable
        Choice choice;

        String said = "";

        Need(int index, InputRequirement input, InputMetrics report) {
            this.index = index;
            this.input = input;
            this.report = report;
        }

        void tell(Consumer<String> log) {
            if (connection != null) {
                report.step(System.nanoTime());
                connection.news().ifPresent(log);
            }
        }

        /** Once chosen a name stays, so that a lost amplifier is never replaced by someone else's. */
        boolean accepts(StreamInfo stream) {
            return choice == null || choice.spec.name().equals(stream.name());
        }
    }

    /** The stream last linked. Its feed serves while it is unchanged, and restarts at the gap as it does offline. */
    private record Choice(StreamSpec spec, InputPipeline feed, OpenInlet tap) {}

    /** What a choice depends on. */
    private record Offer(List<StreamConnection> connections, Optional<String> found) {}

    private final DaemonSettings settings;

    private final DaemonStateTracker watch;
    private final RecordingAssignments lanes;
    private final Consumer<String> log;
    private final InletPool taps;
    private final List<Need> needs;
    private @Nullable Offer considered;
    private boolean joiningAll;

    /** What a linker works with. */
    public record Parts(Lsl lsl, DetectorThread thread, DaemonStateTracker watch, RecordingAssignments lanes, MeterRegistry metrics) {}

    public StreamBinder(List<InputRequirement> posts, DaemonSettings settings, Parts parts, Consumer<String> log) {
        this.settings = settings;
        this.log = log;
        watch = parts.watch;
        lanes = parts.lanes;
        needs = IntStream.range(0, posts.size())
                .mapToObj(i -> new Need(i, posts.get(i), new InputMetrics(posts.get(i), parts.metrics, log)))
                .toList();
        taps = new InletPool(
                parts.lsl,
                (tap, stream) -> new StreamConnection(tap, stream, settings.amendments(), parts.lsl::nowS, parts.thread),
                stream -> joiningAll || settings.allows(stream),
                connection -> joiningAll || isUseful(connection));
    }

    /**
     * Notices losses and carries the search further. While recording, the search never ends.
     *
     * @param everyStream whether to join even those that are neither read nor recorded
     * @param strict whether a stream that does not fit ends a daemon that is still starting
     * @throws BadInputException if so
     */
    public void step(boolean everyStream, boolean strict) {
        if (joiningAll != (everyStream || lanes.isRecording())) {
            joiningAll = !joiningAll;
            taps.reconsider();
            if (!joiningAll && needs.stream().allMatch(need -> need.link != null)) {
                taps.keepOnly(inUse());
            }
        }
        boolean met = true;
        for (int i = 0; i < needs.size(); i++) {
            met &= isLinked(needs.get(i));
            needs.get(i).tell(log);
        }
        // The steady state, which leaves no garbage.
        if (!met || joiningAll) {
            search(strict);
        }
    }

    private void search(boolean strict) {
        List<Need> unmet = needs.stream().filter(need -> need.link == null).toList();
        taps.connections().forEach(connection -> connection.news().ifPresent(log));
        taps.search(inUse());
        Offer offer = new Offer(taps.connections(), taps.found());
        if (offer.equals(considered)
                || taps.awaits(
                        stream -> settings.allows(stream) && unmet.stream().anyMatch(n -> n.accepts(stream)))) {
            return;
        }
        considered = offer;
        boolean starting = strict && watch.isStarting();
        unmet.forEach(need -> meet(need, offer, starting));
        offer.connections().forEach(this::route);
        if (!joiningAll && needs.stream().allMatch(need -> need.link != null)) {
            taps.keepOnly(inUse());
        }
    }

    public List<LiveStream> streams() {
        return List.copyOf(taps.connections());
    }

    public List<InputMetrics> reports() {
        return needs.stream().map(need -> need.report).toList();
    }

    @Override
    public void close() {
        taps.close();
    }

    private boolean isLinked(Need need) {
        if (need.connection != null && !need.connection.isOpen()) {
            watch.absent(need.index, InputOutage.of(Reason.NO_STREAM));
            say(need, "lost '" + need.connection.stream.name() + "': " + need.connection.tap.loss());
            taps.forgetFound();
            need.link = null;
            need.connection = null;
        }
        return need.link != null;
    }

    private void meet(Need need, Offer offer, boolean starting) {
        try {
            choose(need, offer).ifPresent(connection -> link(need, connection));
        } catch (BadInputException misfit) {
            // A daemon that someone may already rely on carries on without that input.
            if (starting) {
                throw misfit;
            }
            watch.absent(need.index, InputOutage.of(Reason.MISMATCH));
            say(need, String.valueOf(misfit.getMessage()));
        }
    }

    private Optional<StreamConnection> choose(Need need, Offer offer) {
        List<StreamConnection> candidates = offer.connections().stream()
                .filter(c -> settings.allows(c.stream) && need.accepts(c.stream))
                .toList();
        OptionalInt best;
        try {
            best = need.input
                    .find()
                    .apply(candidates.stream().map(c -> c.stream.spec()).toList());
        } catch (BadInputException misfit) {
            throw flagMisfit(candidates).orElseGet(() -> explained(misfit, need, candidates));
        }
        if (best.isPresent()) {
            return Optional.of(candidates.get(best.getAsInt()));
        }
        if (flagMisfit(candidates).isPresent()) {
            throw flagMisfit(candidates).get();
        }
        String sought = need.choice != null
                ? "'" + need.choice.spec.name() + "'"
                : "a stream like '" + need.input.stream() + "'"
                        + (settings.streams().isEmpty() ? "" : " among " + settings.streams());
        watch.absent(need.index, InputOutage.of(Reason.NO_STREAM));
        offer.found()
                .ifPresent(found ->
                        say(need, "looking for " + sought + "; found " + found + ". " + settings.searchHint()));
        return Optional.empty();
    }

    private static Optional<BadInputException> flagMisfit(List<StreamConnection> candidates) {
        return candidates.stream()
                .flatMap(c -> c.amendment.misfit(c.stream).stream())
                .findFirst()
                .map(BadInputException::new);
    }

    /** Adds what only a live stream has: the means to tell namesakes apart, and flags for what it leaves unsaid. */
    private static BadInputException explained(BadInputException misfit, Need need, List<StreamConnection> candidates) {
        List<StreamInfo> offered = candidates.stream()
                .map(c -> c.stream)
                .filter(stream -> stream.spec().channelsOf(need.input.sensor()).length > 0)
                .toList();
        String more = "";
        if (offered.size() > 1) {
            more = offered.stream()
                    .map(stream -> stream.summary() + " with source id '" + stream.sourceId() + "'")
                    .collect(Collectors.joining("; ", " Found ", ". --stream NAME chooses by name."));
        } else if (offered.stream()
                .anyMatch(s -> s.spec().rateHz() == 0
                        || s.spec().channels().get(0).label().equals("Ch1"))) {
            more = " --stream-rate, --stream-labels and --stream-units supply what a stream does not state.";
        }
        return new BadInputException(misfit.getMessage() + more, misfit);
    }

    private void link(Need need, StreamConnection connection) {
        StreamSpec spec = connection.stream.spec();
        InputPipeline feed = need.choice != null && need.choice.spec.equals(spec)
                ? need.choice.feed
                : need.input.connect().apply(spec);

        RecordedStream lane = lanes.read(need.index, connection);
        need.link = StreamBinding.to(
                need.index,
                feed,
                spec.channels().size(),
                settings.maxAge(),
                need.report.delays,
                need.report.scores,
                lane);
        need.connection = connection;
        need.choice = new Choice(spec, feed, connection.tap);
        need.report.follow(feed, connection);
        watch.present(need.index, need.link.vitals);
        say(need, "using " + connection.stream.summary());
    }

    private void route(StreamConnection connection) {
        List<StreamBinding> links = needs.stream()
                .filter(need -> need.connection == connection)
                .map(need -> Objects.requireNonNull(need.link))
                .toList();
        if (!links.isEmpty()) {
            connection.route(links, links.get(0).lane);
        } else if (!connection.isRouted()) {
            connection.route(links, lanes.unread(connection, isUseful(connection)));
            if (lanes.isRecording()) {
                log.accept("also recording " + connection.stream.summary());
            }
        }
    }

    private void say(Need need, String news) {
        if (!news.equals(need.said)) {
            need.said = news;
            log.accept(need.input.sensor().id() + ": " + news);
        }
    }

    /** The inlet of a lost stream counts, because it notices the return sooner than a whole search does. */
    private Set<OpenInlet> inUse() {
        return needs.stream()
                .map(need -> need.choice)
                .filter(Objects::nonNull)
                .map(Choice::tap)
                .collect(Collectors.toSet());
    }

    /** One that does not fit counts too, so that the operator is told why it will not do. */
    private boolean isUseful(StreamConnection connection) {
        StreamInfo stream = connection.stream;
        try {
            return !stream.isMarkers()
                    && (connection.amendment.misfit(stream).isPresent()
                            || needs.stream()
                                    .anyMatch(need -> need.input
                                            .find()
                                            .apply(List.of(stream.spec()))
                                            .isPresent()));
        } catch (BadInputException misfit) {
            return true;
        }
    }
}
