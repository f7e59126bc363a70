package dev.brace.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.DaemonListener;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.State;
import dev.brace.app.server.AlertServer;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.Model;
import dev.brace.model.detector.Rule;
import dev.brace.model.file.ModelFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
    private static final int PANELS_PER_MODEL_LISTING = 10;
    private static final int MAX_MARKER_LENGTH = 80;

    private final Daemon daemon;
    private final CalibrationWorkspace workspace;
    private final PageFeeds feeds;
    private final Queue<Runnable> pendingCommands = new ConcurrentLinkedQueue<>();
    private final EventLog eventLog = new EventLog();
    private final SignalMonitor signalMonitor;
    private final LatencyPanel latencyPanel;
    private final CalibrationWorkflow calibration;
    private List<String> models = List.of();
    private String modelName;
    private long lastUpdateNs = System.nanoTime();
    private long updateCount;
    private boolean displayErrorLogged;

    /**
     * Holds a command's arguments and sender, with the time and the daemon's count of disarms when the command arrived.
     */
    private record CommandContext(JsonNode arguments, String requester, double timeS, long disarmCount) {}

    ConsoleController(Daemon daemon, CalibrationWorkspace workspace, PageFeeds feeds, String modelName) {
        this.daemon = daemon;
        this.workspace = workspace;
        this.feeds = feeds;
        this.modelName = modelName;
        signalMonitor = new SignalMonitor(daemon, eventLog);
        latencyPanel = new LatencyPanel(daemon);
        calibration = new CalibrationWorkflow(workspace, daemon::log);
    }

    /**
     * Queues a command for the daemon's thread. Any thread may call this.
     *
     * @return a future with the text for the operator, or failed with a {@link BadInputException}
     */
    CompletableFuture<String> submit(String command, JsonNode arguments, String requester) {
        CommandContext context = new CommandContext(
                arguments, requester, daemon.nowS(), daemon.server().disarms());
        return CompletableFuture.supplyAsync(() -> execute(command, context), pendingCommands::add);
    }

    @Override
    public void step() {
        while (!pendingCommands.isEmpty()) {
            pendingCommands.remove().run();
        }
        if (calibration.isRecording()) {
            calibration.updateStreams(displayedStreams());
        }
        calibration.pollTraining();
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
        return !feeds.isEmpty() || calibration.isRecording();
    }

    @Override
    public void sent(Frame alert, double sentS) {
        eventLog.addAlert(sentS, alert.alert().kind().id());
    }

    @Override
    public void logged(String line) {
        eventLog.addLogLine(line);
    }

    @Override
    public void close() {
        calibration.close();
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

    private String execute(String command, CommandContext context) {
        JsonNode arguments = context.arguments;
        switch (command) {
            case "mark" -> {
                return addMarker(context.timeS, arguments.path("label").asText().strip());
            }
            case "record" ->
                calibration.startRecording(arguments
                        .path("streams")
                        .valueStream()
                        .map(JsonNode::asText)
                        .collect(Collectors.toSet()));
            case "train" ->
                calibration.startTraining(
                        arguments.path("event").asText(),
                        arguments.path("sham").asText(),
                        arguments.path("refine_onsets").asBoolean());
            case "stop" -> calibration.close();
            case "reset" -> calibration.reset();
            case "use" -> {
                loadModel(calibration.trainedModelFile(), context.requester);
                calibration.reset();
                // Loading disarms once. Any further disarm was commanded after this command, so it must stay in force.
                Frame after = daemon.server()
                        .armUnlessDisarmed(context.requester, context.disarmCount + 1)
                        .join();
                if (after.status().state() == State.DISARMED) {
                    return "Loaded, but someone disarmed meanwhile. Arm when ready.";
                }
            }
            case "load" -> {
                String name = arguments.path("model").asText();
                if (!workspace.listModels().contains(name)) {
                    throw new BadInputException("there is no model '" + name + "' in " + workspace.folder() + ".");
                }
                loadModel(workspace.folder().resolve(name), context.requester);
                return "Loaded, and disarmed until you arm.";
            }
            default -> throw new BadInputException("there is no command '" + command + "'.");
        }
        return "";
    }

    private String addMarker(double timeS, String label) {
        if (label.isEmpty() || label.length() > MAX_MARKER_LENGTH) {
            throw new BadInputException("give the marker a name of up to " + MAX_MARKER_LENGTH + " characters.");
        }
        eventLog.addMarker(timeS, label);
        boolean inSession = daemon.mark(timeS, label);
        return calibration.addMarker(timeS, label) || inSession
                ? "Marked."
                : "Marked on screen only: nothing is being recorded.";
    }

    /**
     * Disarms the daemon and loads a model. If the file cannot be read, or the excluded electrodes do not fit it,
     * nothing changes.
     */
    private void loadModel(Path file, String requester) {
        if (calibration.isRecording()) {
            throw new BadInputException("a new model would break the recording. Stop that first.");
        }
        Model model = ModelFile.read(file);
        List<String> excluded = daemon.settings().excludedElectrodes().apply(model);
        daemon.server().disarm(requester).join();
        modelName = "";
        daemon.load(Optional.of(model), daemon.settings().recordingFolder());
        modelName = workspace
                .folder()
                .toAbsolutePath()
                .normalize()
                .relativize(file.toAbsolutePath().normalize())
                .toString();
        daemon.log("loaded " + file + (excluded.isEmpty() ? "" : ", to run without " + String.join(", ", excluded)));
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
                                        Stream.of(modelName),
                                        daemon.settings().rules().stream().map(Rule::name))
                                .filter(name -> !name.isEmpty())
                                .collect(Collectors.joining(" + ")));
        panel.put("search_hint", daemon.settings().searchHint());
        if (updateCount % (SIGNAL_UPDATES_PER_PANEL * PANELS_PER_MODEL_LISTING) == 0) {
            models = workspace.listModels();
        }
        models.forEach(panel.putArray("models")::add);
        signalMonitor.addToPanel(panel);
        latencyPanel.addToPanel(panel);
        ControllerPanel.addToPanel(daemon.server().controllers(), panel);
        eventLog.addToPanel(panel);
        calibration.addToPanel(panel);
        return panel;
    }
}
