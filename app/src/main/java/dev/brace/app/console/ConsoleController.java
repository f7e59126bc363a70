package dev.brace.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.DaemonListener;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.protocol.Frame;
import dev.brace.app.server.AlertServer;
import dev.brace.app.server.HttpReply;
import dev.brace.app.trial.TrialAlert;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.model.detector.Rule;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Does the console's work on the daemon's own thread. It sends updates to the open pages, and runs the commands that
 * take time.
 */
final class ConsoleController implements DaemonListener, AutoCloseable {
    private static final long SIGNAL_UPDATE_INTERVAL_NS = 90_000_000;
    private static final int SIGNAL_UPDATES_PER_PANEL = 5;
    private static final int PANELS_PER_LISTING = 10;

    private final Daemon daemon;
    private final PageFeeds feeds;
    private final Queue<Runnable> pendingCommands = new ConcurrentLinkedQueue<>();
    private final EventLog eventLog;
    private final SignalMonitor signalMonitor;
    private final LatencyPanel latencyPanel;
    private final VisitWorkflow visit;
    private final OperatorMarks marks;
    private final StreamCopies markerSources =
            new StreamCopies(stream -> StreamCopies.markerSink(stream.info(), this::markerArrived));
    private volatile boolean watchingMarkers;
    private boolean listingsStale;
    private long lastUpdateNs = System.nanoTime();
    private long updateCount;
    private boolean displayErrorLogged;

    ConsoleController(Daemon daemon, ConsoleWorkspace workspace, PageFeeds feeds, EventLog eventLog, String modelName) {
        this.daemon = daemon;
        this.feeds = feeds;
        this.eventLog = eventLog;
        signalMonitor = new SignalMonitor(daemon);
        latencyPanel = new LatencyPanel(daemon);
        visit = new VisitWorkflow(daemon, workspace, modelName);
        marks = new OperatorMarks(daemon, visit, eventLog);
    }

    /**
     * Queues a command for the daemon's thread. Any thread may call this.
     *
     * @return a future with the text for the operator, or failed with a {@link BadInputException}
     */
    CompletableFuture<String> submit(String name, JsonNode arguments, String requester) {
        ConsoleCommand command = new ConsoleCommand(
                name, arguments, requester, daemon.nowS(), daemon.server().disarms());
        return CompletableFuture.supplyAsync(() -> execute(command), pendingCommands::add);
    }

    /** Queues the request for a trial's report. Any thread may call this. */
    CompletableFuture<HttpReply> report(String address) {
        return CompletableFuture.supplyAsync(() -> visit.trial.report(address), pendingCommands::add);
    }

    @Override
    public void step() {
        visit.trial.step();
        while (!pendingCommands.isEmpty()) {
            pendingCommands.remove().run();
        }
        // With no page, participant or recording there is nothing to follow, and the steady state allocates nothing.
        boolean wanted =
                wantsEveryStream() || daemon.settings().recordingFolder().isPresent();
        if (wanted || watchingMarkers) {
            List<LiveStream> streams = wanted ? displayedStreams() : List.of();
            markerSources.update(streams);
            visit.step(streams);
        }
        watchingMarkers = wanted;
        if (feeds.isEmpty() && updateCount > 0) {
            signalMonitor.updateStreams(List.of());
            updateCount = 0;
        } else if (!feeds.isEmpty() && System.nanoTime() - lastUpdateNs >= SIGNAL_UPDATE_INTERVAL_NS) {
            lastUpdateNs = System.nanoTime();
            sendUpdate();
            updateCount++;
        }
    }

    @Override
    public boolean wantsEveryStream() {
        return !feeds.isEmpty() || visit.hasParticipant();
    }

    @Override
    public void sent(Frame alert, double sentS) {
        eventLog.addAlert(sentS, alert.alert().kind().id());
        // Without the markers, every alert would count as false.
        if (watchingMarkers) {
            visit.trial
                    .tally()
                    .addAlert(new TrialAlert(alert.alert().kind(), alert.alert().timeS()));
        }
    }

    @Override
    public void logged(String line) {
        eventLog.addLogLine(line);
    }

    @Override
    public void close() {
        visit.close();
    }

    /**
     * Sends the latest signals and tables to the pages. An exception is logged and not thrown, because the pages show
     * every stream on the network, and a display error must not stop the daemon.
     */
    private void sendUpdate() {
        try {
            signalMonitor.updateStreams(displayedStreams());
            feeds.broadcast(signalMonitor.signalsMessage());
            if (updateCount % SIGNAL_UPDATES_PER_PANEL == 0) {
                feeds.broadcast(panelMessage());
            }
        } catch (RuntimeException e) {
            if (!displayErrorLogged) {
                displayErrorLogged = true;
                daemon.log("warning: the console's traces and tables may be out of date, after " + e
                        + ". Alerts go on. Report this.");
            }
        }
    }

    private String execute(ConsoleCommand command) {
        listingsStale = true;
        return switch (command.name()) {
            case "mark" -> marks.mark(command.timeS(), command.text("label"));
            case "undo" -> marks.undo();
            case "note" -> marks.note(command.timeS(), command.text("text"));
            default -> visit.execute(command);
        };
    }

    private void markerArrived(Marker marker) {
        eventLog.addMarker(marker.timeS(), marker.label());
        visit.trial.tally().markers.add(marker);
    }

    /**
     * Returns the streams to show. Alert marker streams are left out, because alerts are already shown as they are
     * sent.
     */
    private List<LiveStream> displayedStreams() {
        return daemon.streams().stream()
                .filter(stream -> !stream.info().name().equals(AlertServer.MARKER_STREAM))
                .toList();
    }

    private ObjectNode panelMessage() {
        ObjectNode panel = ConsoleJson.newObject()
                .put("type", "panel")
                .put(
                        "model",
                        Stream.concat(
                                        Stream.of(visit.trial.modelName()),
                                        daemon.settings().rules().stream().map(Rule::name))
                                .filter(name -> !name.isEmpty())
                                .collect(Collectors.joining(" + ")));
        panel.put("search_hint", daemon.settings().searchHint());
        panel.put("undoable", marks.latest().map(Marker::label).orElse(""));
        if (listingsStale || updateCount % (SIGNAL_UPDATES_PER_PANEL * PANELS_PER_LISTING) == 0) {
            visit.refreshListings();
            listingsStale = false;
        }
        signalMonitor.addToPanel(panel);
        latencyPanel.addToPanel(panel);
        ControllerPanel.addToPanel(daemon.server().controllers(), panel);
        eventLog.addToPanel(panel);
        visit.addToPanel(panel);
        return panel;
    }
}
