package dev.brace.app.console;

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

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The console's work on the daemon's own thread: what the pages are shown, and the commands that take time. */
final class ConsoleController implements DaemonListener, AutoCloseable {
    private static final long SIGNALS_EVERY_NS = 90_000_000;
    private static final int SIGNALS_A_PANEL = 5;
    private static final int PANELS_A_LISTING = 10;
    private static final int LONGEST_MARK = 80;

    private final Daemon daemon;
    private final CalibrationWorkspace workplace;
    private final PageFeeds viewers;
    private final Queue<Runnable> jobs = new ConcurrentLinkedQueue<>();
    private final EventLog happenings = new EventLog();
    private final SignalMonitor monitor;
    private final LatencyPanel timings;
    private final CalibrationWorkflow guide;
    private List<String> models = List.of();
    private String modelName;
    private long shownNs = System.nanoTime();
    private long shown;
    private boolean faultLogged;

    /** A command's particulars, as of when it was given. */
    private record Order(JsonNode given, String who, double timeS, long disarms) {}

    ConsoleController(Daemon daemon, CalibrationWorkspace workplace, PageFeeds viewers, String modelName) {
        this.daemon = daemon;
        this.workplace = workplace;
        this.viewers = viewers;
        this.modelName = modelName;
        monitor = new SignalMonitor(daemon, happenings);
        timings = new LatencyPanel(daemon);
        guide = new CalibrationWorkflow(workplace, daemon::log);
    }

    /**
     * Any thread may give a command.
     *
     * @return words for the operator, or a {@link BadInputException}
     */
    CompletableFuture<String> submit(String command, JsonNode given, String who) {
        Order order = new Order(given, who, daemon.nowS(), daemon.server().disarms());
        return CompletableFuture.supplyAsync(() -> obey(command, order), jobs::add);
    }

    @Override
    public void step() {
        while (!jobs.isEmpty()) {
            jobs.remove().run();
        }
        if (guide.isRecording()) {
            guide.follow(streams());
        }
        guide.step();
        if (viewers.isEmpty() && shown > 0) {
            monitor.follow(List.of());
            shown = 0;
        } else if (!viewers.isEmpty() && System.nanoTime() - shownNs >= SIGNALS_EVERY_NS) {
            shownNs = System.nanoTime();
            show();
            shown++;
        }
    }

    @Override
    public boolean wantsEveryStream() {
        return !viewers.isEmpty() || guide.isRecording();
    }

    @Override
    public void sent(Frame alert, double sentS) {
        happenings.alert(sentS, alert.alert().kind().id());
    }

    @Override
    public void logged(String line) {
        happenings.logged(line);
    }

    @Override
    public void close() {
        guide.close();
    }

    /** The pages are shown streams that nobody chose, and no fault in drawing one is worth the daemon's life. */
    private void show() {
        try {
            monitor.follow(streams());
            viewers.send(monitor.signals());
            if (shown % SIGNALS_A_PANEL == 0) {
                viewers.send(panel());
            }
        } catch (RuntimeException e) {
            if (!faultLogged) {
                faultLogged = true;
                daemon.log("warning: the console's traces and tables may be out of date, after " + e
                        + ". Alerts go on. Report this.");
            }
        }
    }

    private String obey(String command, Order order) {
        JsonNode given = order.given;
        switch (command) {
            case "mark" -> {
                return mark(order.timeS, given.path("label").asText().strip());
            }
            case "record" ->
                guide.record(given.path("streams")
                        .valueStream()
                        .map(JsonNode::asText)
                        .collect(Collectors.toSet()));
            case "train" ->
                guide.train(
                        given.path("event").asText(),
                        given.path("refine_onsets").asBoolean());
            case "stop" -> guide.close();
            case "reset" -> guide.reset();
            case "use" -> {
                load(guide.model(), order.who);
                guide.reset();
                // Loading disarms once. Any other command to disarm came after this one, and stands.
                Frame after = daemon.server()
                        .armUnlessDisarmed(order.who, order.disarms + 1)
                        .join();
                if (after.status().state() == State.DISARMED) {
                    return "Loaded, but someone disarmed meanwhile. Arm when ready.";
                }
            }
            case "load" -> {
                String name = given.path("model").asText();
                if (!workplace.models().contains(name)) {
                    throw new BadInputException("there is no model '" + name + "' in " + workplace.folder() + ".");
                }
                load(workplace.folder().resolve(name), order.who);
                return "Loaded, and disarmed until you arm.";
            }
            default -> throw new BadInputException("there is no command '" + command + "'.");
        }
        return "";
    }

    private String mark(double timeS, String label) {
        if (label.isEmpty() || label.length() > LONGEST_MARK) {
            throw new BadInputException("give the marker a name of up to " + LONGEST_MARK + " characters.");
        }
        happenings.marker(timeS, label);
        boolean inSession = daemon.mark(timeS, label);
        return guide.mark(timeS, label) || inSession ? "Marked." : "Marked on screen only: nothing is being recorded.";
    }

    /** A file that cannot be read changes nothing. */
    private void load(Path file, String who) {
        if (guide.isRecording()) {
            throw new BadInputException("a new model would break the recording. Stop that first.");
        }
        Model model = ModelFile.read(file);
        daemon.server().disarm(who).join();
        modelName = "";
        daemon.load(model);
        modelName = workplace
                .folder()
                .toAbsolutePath()
                .normalize()
                .relativize(file.toAbsolutePath().normalize())
                .toString();
        daemon.log("loaded " + file);
    }

    /** Alerts are shown as they are sent, so their own marker streams would only repeat them. */
    private List<LiveStream> streams() {
        return daemon.streams().stream()
                .filter(stream -> !stream.info().name().equals(AlertServer.MARKER_STREAM))
                .toList();
    }

    private ObjectNode panel() {
        ObjectNode panel = ConsoleJson.object()
                .put("type", "panel")
                .put(
                        "model",
                        Stream.concat(
                                        Stream.of(modelName),
                                        daemon.settings().rules().stream().map(Rule::name))
                                .filter(name -> !name.isEmpty())
                                .collect(Collectors.joining(" + ")));
        panel.put("search_hint", daemon.settings().searchHint());
        if (shown % (SIGNALS_A_PANEL * PANELS_A_LISTING) == 0) {
            models = workplace.models();
        }
        models.forEach(panel.putArray("models")::add);
        monitor.describe(panel);
        timings.describe(panel);
        happenings.describe(panel);
        guide.describe(panel);
        return panel;
    }
}
