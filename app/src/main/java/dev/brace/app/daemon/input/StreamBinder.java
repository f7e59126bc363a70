package dev.brace.app.daemon.input;

import dev.brace.app.daemon.state.DaemonStateTracker;
import dev.brace.app.daemon.state.InputOutage;
import dev.brace.app.protocol.Reason;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.device.DeviceProfile;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.InputRequirement;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a stream for each input of the model and the rules, and again whenever one is lost. Only one thread may use it.
 */
public final class StreamBinder implements AutoCloseable {
    /** One input, and the stream that is bound to it, if any. */
    private static final class InputSlot {
        final int index;
        final InputRequirement input;
        final InputMetrics inputMetrics;

        @Nullable
        StreamConnection connection;

        @Nullable
        StreamBinding binding;

        @Nullable
        Choice choice;

        @Nullable
        InputOutage chunkOutage;

        /** These are reused, because megabytes of old ones would stay resident after each reconnection. */
        double[][] rows = {{}};

        String lastLogged = "";
        boolean loggedChunks;

        InputSlot(int index, InputRequirement input, InputMetrics inputMetrics) {
            this.index = index;
            this.input = input;
            this.inputMetrics = inputMetrics;
        }

        void logChanges(Consumer<String> log) {
            if (connection != null) {
                inputMetrics.logChanges(System.nanoTime());
                connection.timestampNotice().ifPresent(log);
            }
        }

        /** The first chosen name is kept, so that a lost amplifier is never replaced by someone else's. */
        boolean accepts(StreamInfo stream) {
            return choice == null || choice.spec.name().equals(stream.name());
        }
    }

    /**
     * The stream that was last bound. Its pipeline is reused while the stream is unchanged, and restarts at the gap as
     * it does offline.
     */
    private record Choice(StreamSpec spec, InputPipeline pipeline, OpenInlet inlet) {}

    /** The streams on offer. The choice is made again only when they change. */
    private record Candidates(List<StreamConnection> connections, Optional<String> found) {}

    private final StreamSettings settings;
    private final DetectorThread detector;
    private final DaemonStateTracker stateTracker;
    private final RecordingAssignments assignments;
    private final Consumer<String> log;
    private final InletPool inlets;
    private final List<InputRequirement> requirements;
    private final List<InputSlot> slots;
    private @Nullable Candidates considered;
    private boolean joiningAll;
    private boolean searching;

    public record Collaborators(
            Lsl lsl,
            DetectorThread thread,
            DaemonStateTracker stateTracker,
            RecordingAssignments assignments,
            MeterRegistry metrics) {}

    public StreamBinder(
            List<InputRequirement> requirements,
            StreamSettings settings,
            Collaborators collaborators,
            Consumer<String> log) {
        this.requirements = List.copyOf(requirements);
        this.settings = settings;
        this.log = log;
        detector = collaborators.thread;
        stateTracker = collaborators.stateTracker;
        assignments = collaborators.assignments;
        slots = IntStream.range(0, requirements.size())
                .mapToObj(i -> new InputSlot(
                        i,
                        requirements.get(i),
                        new InputMetrics(
                                requirements.get(i),
                                () -> stateTracker.isDeciding(i, detector.nowNs()),
                                collaborators.metrics,
                                log)))
                .toList();
        inlets = new InletPool(
                collaborators.lsl,
                (inlet, stream) -> new StreamConnection(
                        inlet, stream, settings.overrides(), collaborators.lsl::nowS, collaborators.thread),
                stream -> joiningAll || settings.allows(stream),
                connection -> connection.stream.isMarkers()
                        ? joiningAll
                        : settings.allows(connection.stream) && StreamMatcher.isUseful(connection, requirements),
                () -> joiningAll,
                log);
    }

    /**
     * Notices lost streams and continues the search. While recording, the search never ends.
     *
     * @param everyStream whether to join even the streams that are neither read nor recorded
     * @param strict whether a stream that does not fit is an error while the daemon is still starting
     * @throws BadInputException for such a stream
     */
    public void step(boolean everyStream, boolean strict) {
        if (joiningAll != (everyStream || assignments.isRecording())) {
            joiningAll = !joiningAll;
            inlets.reconsider();
        }
        for (int i = 0; i < slots.size(); i++) {
            unbindIfLost(slots.get(i));
            slots.get(i).logChanges(log);
            holdWhileChunksAreTooLong(slots.get(i));
        }
        if (needsSearch()) {
            searching = true;
            search(strict);
        }
        if (searching && !needsSearch()) {
            searching = false;
            inlets.keepOnly(inUse());
        }
    }

    /**
     * Only a search shows that a silent source has restarted. While every input gets samples there is none, so the
     * steady state allocates nothing.
     */
    private boolean needsSearch() {
        boolean needed = joiningAll;
        for (int i = 0; i < slots.size(); i++) {
            StreamBinding binding = slots.get(i).binding;
            needed |= binding == null || binding.liveness.isSilent(detector.nowNs());
        }
        return needed;
    }

    private void search(boolean strict) {
        List<InputSlot> unbound =
                slots.stream().filter(slot -> slot.binding == null).toList();
        inlets.connections().forEach(connection -> connection.timestampNotice().ifPresent(log));
        inlets.search(inUse());
        Candidates available = new Candidates(inlets.connections(), inlets.found());
        if (available.equals(considered)
                || inlets.isAwaitingDescription(
                        stream -> settings.allows(stream) && unbound.stream().anyMatch(n -> n.accepts(stream)))) {
            return;
        }
        considered = available;
        boolean starting = strict && stateTracker.isStarting();
        unbound.forEach(slot -> tryToBind(slot, available, starting));
        available.connections().forEach(this::route);
    }

    public List<LiveStream> streams() {
        return List.copyOf(inlets.connections());
    }

    public List<InputMetrics> inputMetrics() {
        return slots.stream().map(slot -> slot.inputMetrics).toList();
    }

    @Override
    public void close() {
        inlets.close();
    }

    private void unbindIfLost(InputSlot slot) {
        if (slot.connection != null && !slot.connection.isOpen()) {
            stateTracker.absent(slot.index, InputOutage.of(Reason.NO_STREAM));
            logIfChanged(slot, "lost '" + slot.connection.stream.name() + "': " + slot.connection.inlet.lossReason());
            inlets.forgetFound();
            slot.binding = null;
            slot.connection = null;
        }
    }

    /**
     * Such an input would be blind before each chunk and armed after it, so it stays out until the chunks are shorter.
     */
    private void holdWhileChunksAreTooLong(InputSlot slot) {
        StreamConnection connection = slot.connection;
        if (connection == null || slot.binding == null) {
            return;
        }
        InputOutage outage = connection.chunkOutage();
        if (Objects.equals(outage, slot.chunkOutage)) {
            return;
        }
        slot.chunkOutage = outage;
        if (outage == null) {
            stateTracker.present(slot.index, slot.binding.liveness);
        } else {
            stateTracker.absent(slot.index, outage);
        }
        if (StreamConnection.LONG_CHUNKS.equals(outage) && !slot.loggedChunks) {
            slot.loggedChunks = true;
            logIfChanged(
                    slot, "'" + connection.stream.name() + "': " + connection.chunks.advice(connection.stream.spec()));
        }
    }

    private void tryToBind(InputSlot slot, Candidates available, boolean starting) {
        try {
            choose(slot, available).ifPresent(connection -> bind(slot, connection));
        } catch (BadInputException mismatch) {
            // Someone may already rely on the daemon, so it continues without that input.
            if (starting) {
                throw mismatch;
            }
            stateTracker.absent(slot.index, InputOutage.of(Reason.MISMATCH));
            logIfChanged(slot, String.valueOf(mismatch.getMessage()));
        }
    }

    private Optional<StreamConnection> choose(InputSlot slot, Candidates available) {
        List<StreamConnection> candidates = available.connections().stream()
                .filter(c -> settings.allows(c.stream) && slot.accepts(c.stream))
                .toList();
        Optional<StreamConnection> best = StreamMatcher.best(slot.input, candidates);
        if (best.isPresent()) {
            return best;
        }
        String sought = slot.choice != null
                ? "'" + slot.choice.spec.name() + "'"
                : "a stream like '" + slot.input.stream() + "'"
                        + (settings.names().isEmpty() ? "" : " among " + settings.names());
        stateTracker.absent(slot.index, InputOutage.of(Reason.NO_STREAM));
        available
                .found()
                .ifPresent(found -> logIfChanged(
                        slot, "looking for " + sought + "; found " + found + ". " + settings.searchHint()));
        return Optional.empty();
    }

    private void bind(InputSlot slot, StreamConnection connection) {
        StreamSpec spec = connection.stream.spec();
        InputPipeline pipeline = slot.choice != null && slot.choice.spec.equals(spec)
                ? slot.choice.pipeline
                : slot.input.connect().apply(spec);
        if (slot.rows[0].length < spec.channels().size()) {
            slot.rows = StreamBinding.newRows(spec.channels().size());
        }
        RecordedStream recorded = assignments.forInput(slot.index, connection);
        slot.binding = StreamBinding.create(
                slot.index,
                pipeline,
                spec.channels().size(),
                slot.rows,
                detector.nowNs(),
                settings.maxAge(),
                slot.inputMetrics.delays,
                slot.inputMetrics.scores,
                recorded);
        slot.connection = connection;
        slot.chunkOutage = null;
        slot.choice = new Choice(spec, pipeline, connection.inlet);
        slot.inputMetrics.attach(pipeline, connection);
        stateTracker.present(slot.index, slot.binding.liveness);
        logIfChanged(slot, "using " + connection.stream.summary());
        holdWhileChunksAreTooLong(slot);
        DeviceProfile.of(spec)
                .ifPresent(profile -> profile.warnings(spec)
                        .forEach(caution -> log.accept("warning: '" + spec.name() + "': " + caution)));
    }

    private void route(StreamConnection connection) {
        List<StreamBinding> bindings = slots.stream()
                .filter(slot -> slot.connection == connection)
                .map(slot -> Objects.requireNonNull(slot.binding))
                .toList();
        if (!bindings.isEmpty()) {
            connection.route(bindings, bindings.get(0).recorded);
        } else if (!connection.isRouted()) {
            connection.route(
                    bindings,
                    assignments.forUnusedStream(connection, StreamMatcher.isUseful(connection, requirements)));
            if (assignments.isRecording()) {
                log.accept("also recording " + connection.stream.summary());
            }
        }
    }

    private void logIfChanged(InputSlot slot, String line) {
        if (!line.equals(slot.lastLogged)) {
            slot.lastLogged = line;
            log.accept(slot.input.sensor().id() + ": " + line);
        }
    }

    /**
     * The inlet of a lost stream counts as in use, because it notices the stream's return sooner than a search does.
     */
    private Set<OpenInlet> inUse() {
        return slots.stream()
                .map(slot -> slot.choice)
                .filter(Objects::nonNull)
                .map(Choice::inlet)
                .collect(Collectors.toSet());
    }
}
