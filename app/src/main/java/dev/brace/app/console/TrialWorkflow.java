package dev.brace.app.console;

import static dev.brace.app.console.ConsoleCommand.require;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.recording.BraceMarker;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.app.server.HttpReply;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.format.file.FileText;
import dev.brace.model.Model;
import dev.brace.model.detector.quality.ElectrodeRepair;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one model at a time, with the operator's settings, and keeps its recording and tally. While a participant has a
 * model, the next trial's file is always open, so that arming never waits for the disk. Use it only on the daemon's own
 * thread.
 */
final class TrialWorkflow implements AutoCloseable {
    private final Daemon daemon;
    private final ConsoleWorkspace workspace;
    private final TrialReports reports;
    private volatile TrialTally tally = new TrialTally();
    private @Nullable ParticipantFolder folder;
    private VisitState state = new VisitState();
    private List<Path> finishedTrials = List.of();
    private boolean recordingOn = true;
    private boolean wasArmed;

    TrialWorkflow(Daemon daemon, ConsoleWorkspace workspace, String modelName) {
        this.daemon = daemon;
        this.workspace = workspace;
        reports = new TrialReports(workspace);
        state.model = modelName;
        daemon.model().ifPresent(model -> state.event = model.provenance().event());
    }

    /** Any thread may call this. */
    TrialTally tally() {
        return tally;
    }

    String modelName() {
        return daemon.model().isPresent() ? state.model : "";
    }

    /** Returns whether the daemon has been armed since the last trial ended. */
    boolean isUnderWay() {
        return wasArmed;
    }

    void step() {
        wasArmed |= daemon.server().status().state().sendsAlerts();
    }

    /**
     * Ends the trial and unloads the model, and turns to another participant or to none. The daemon must be disarmed.
     */
    void changeParticipant(@Nullable ParticipantFolder next) {
        unload();
        folder = next;
        state = next == null ? new VisitState() : next.state;
        recordingOn = true;
        if (next != null) {
            // A crash leaves the file that was open under a trial's name.
            next.list(ParticipantFolder.Kind.TRIAL).stream()
                    .reduce((earlier, later) -> later)
                    .filter(last -> !RecordingSummary.read(last).wasArmed())
                    .ifPresent(next::renameAsBreak);
        }
        finishedTrials = next == null ? List.of() : next.list(ParticipantFolder.Kind.TRIAL);
        run(Optional.empty());
    }

    /** Changes to a model at its trained sensitivity. The daemon must be disarmed. */
    void load(Model model, String name) {
        unload();
        state.model = name;
        state.step = 0;
        if (model.provenance().events() > 0) {
            state.event = model.provenance().event();
        }
        run(Optional.of(model));
    }

    /**
     * Ends the trial, and runs a model or only the rules with the present settings, in a new file. The daemon must be
     * disarmed.
     */
    void run(Optional<Model> model) {
        unload();
        if (model.isEmpty() && daemon.settings().rules().isEmpty()) {
            return;
        }
        daemon.load(
                model,
                !recordingOn
                        ? Optional.empty()
                        : folder == null
                                ? daemon.settings().recordingFolder()
                                : Optional.of(folder.recordings(ParticipantFolder.Kind.TRIAL, workspace.version())));
        if (folder != null) {
            record(BraceMarker.PARTICIPANT, folder.code());
        }
        record(BraceMarker.EVENT, state.event);
        applySettings();
    }

    /** Ends the trial, and leaves the daemon with no model and no recording. The daemon must be disarmed. */
    void unload() {
        Optional<Path> file = daemon.recorder().map(XdfRecorder::file);
        if (file.isPresent() || daemon.model().isPresent()) {
            daemon.load(Optional.empty(), Optional.empty());
        }
        boolean wasTrial = wasArmed;
        wasArmed = false;
        tally = new TrialTally();
        ParticipantFolder own = folder;
        if (own != null && file.isPresent()) {
            if (wasTrial) {
                daemon.log("the trial has ended, and its report is being written");
                reports.write(file.get(), state);
            } else {
                own.renameAsBreak(file.get())
                        .ifPresent(renamed -> daemon.log("that was no trial, and is now " + renamed));
            }
            finishedTrials = own.list(ParticipantFolder.Kind.TRIAL);
        }
    }

    void setRecording(boolean on) {
        recordingOn = on;
        run(daemon.model());
    }

    void setEvent(String label) {
        state.event = label;
        record(BraceMarker.EVENT, label);
    }

    void setStep(int step) {
        require(
                daemon.model().stream()
                        .flatMap(model -> model.provenance().curve().stream())
                        .anyMatch(point -> point.step() == step),
                "this model's curve has no such step.");
        state.step = step;
        applySettings();
    }

    /** Excludes an electrode, or takes an excluded one back, and returns what was done. */
    String toggleElectrode(String label) {
        require(daemon.model().isPresent(), "there is no model yet. Fix that electrode before you calibrate.");
        List<Channel> cap = daemon.model().orElseThrow().inputs().stream()
                .filter(input -> input.sensor() == Sensor.EEG)
                .flatMap(input -> input.source().channels().stream())
                .toList();
        Predicate<String> same = other -> Labels.channelKey(other).equals(Labels.channelKey(label));
        boolean takingBack = state.excluded.stream().anyMatch(same);
        if (!takingBack) {
            require(
                    cap.stream().map(Channel::label).anyMatch(same),
                    "the model does not read " + FileText.quote(label) + ".");
            require(excluded().stream().noneMatch(same), label + " is excluded by --exclude-electrodes.");
            int most = ElectrodeRepair.maxBad(cap.size());
            require(
                    excluded().size() < most,
                    "the model can do without only " + most + " electrodes. Take one back, or refit the cap.");
        }
        state.excluded = Stream.concat(
                        state.excluded.stream().filter(same.negate()), takingBack ? Stream.empty() : Stream.of(label))
                .toList();
        applySettings();
        return label + (takingBack ? " is back in use." : " is excluded. Click it again to take it back.");
    }

    HttpReply report(String address) {
        return finishedTrials.stream()
                .filter(trial -> reports.addressOf(trial).equals(address))
                .findFirst()
                .map(trial -> reports.replyFor(trial, state))
                .orElseGet(() -> HttpReply.text(
                        HttpResponseStatus.NOT_FOUND,
                        "Open the report from the console, or from the participant's folder.\n"));
    }

    void addToPanel(ObjectNode panel) {
        ObjectNode trial = panel.putObject("trial")
                .put("has_model", daemon.model().isPresent())
                .put("under_way", wasArmed)
                .put("event", state.event)
                .put("step", state.step)
                .put("recording_on", recordingOn);
        state.excluded.forEach(trial.putArray("excluded")::add);
        daemon.model().ifPresent(model -> ModelPanel.addToPanel(model, trial));
        tally.addToPanel(trial, state.event, daemon.nowS());
        daemon.recorder().filter(any -> folder != null).ifPresent(recorder -> describe(recorder.file(), trial));
        ArrayNode finished = trial.putArray("finished");
        finishedTrials.forEach(file -> describe(file, finished.addObject()));
    }

    /** Ends a participant's last trial as any other, so that it gets its report, or its name as a break. */
    @Override
    public void close() {
        if (folder != null) {
            unload();
        }
        reports.awaitAll();
    }

    private void describe(Path trial, ObjectNode node) {
        node.put("number", ParticipantFolder.number(trial, ParticipantFolder.Kind.TRIAL))
                .put("report", reports.addressOf(trial));
    }

    private List<String> excluded() {
        return Stream.concat(
                        daemon.model().map(daemon.settings().excludedElectrodes()).orElse(List.of()).stream(),
                        state.excluded.stream())
                .toList();
    }

    private void applySettings() {
        if (daemon.model().isPresent()) {
            daemon.adjust(state.step, excluded());
            String setting = state.model + ", sensitivity "
                    + (state.step == 0 ? "as trained" : String.format(Locale.ROOT, "%+d", state.step))
                    + (excluded().isEmpty() ? "" : ", without " + String.join(", ", excluded()));
            record(BraceMarker.SETTING, setting);
            daemon.log("running " + setting);
        }
    }

    private void record(BraceMarker kind, String text) {
        daemon.mark(daemon.nowS(), kind.label(text));
    }
}
