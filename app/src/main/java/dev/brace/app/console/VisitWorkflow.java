package dev.brace.app.console;

import static dev.brace.app.console.ConsoleCommand.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.State;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.Model;
import dev.brace.model.Provenance;
import dev.brace.model.file.ModelFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the operator's commands through a visit, from the participant's code to the last trial. Use it only on
 * the daemon's own thread.
 */
final class VisitWorkflow implements AutoCloseable {
    private static final int MAX_RECENT = 4;

    final TrialWorkflow trial;

    private final Daemon daemon;
    private final ConsoleWorkspace workspace;
    private final Optional<Path> firstModel;
    private final RecordingPanel recordingPanel = new RecordingPanel();
    private Optional<Visit> visit = Optional.empty();
    private List<String> models = List.of();
    private List<ObjectNode> recent = List.of();

    private record Visit(ParticipantFolder folder, CalibrationWorkflow calibration) {}

    /** The name is that of the daemon's first model. If it is a file's, that model can be loaded again. */
    VisitWorkflow(Daemon daemon, ConsoleWorkspace workspace, String modelName) {
        this.daemon = daemon;
        this.workspace = workspace;
        firstModel = Optional.of(Path.of(modelName)).filter(Files::isRegularFile);
        trial = new TrialWorkflow(
                daemon, workspace, firstModel.map(workspace::shortName).orElse(modelName));
    }

    boolean hasParticipant() {
        return visit.isPresent();
    }

    Optional<CalibrationRecording> calibrationRecording() {
        return visit.flatMap(open -> open.calibration.recording());
    }

    /** Returns the recorder that the operator's markers go to. A calibration and a trial are never recorded at once. */
    Optional<XdfRecorder> recorder() {
        return calibrationRecording().map(recording -> recording.recorder).or(daemon::recorder);
    }

    void step(List<LiveStream> streams) {
        visit.ifPresent(open -> open.calibration.step(streams));
    }

    /** Carries out a command, saves the visit's state, and returns the text for the operator. */
    String execute(ConsoleCommand command) {
        String reply = dispatch(command);
        try {
            visit.ifPresent(open -> open.folder.save());
        } catch (BadInputException diskFull) {
            daemon.log("warning: " + diskFull.getMessage());
        }
        return reply;
    }

    /** Lists the saved models and the recent participants again, which reads the disk. */
    void refreshListings() {
        models = modelFiles().stream().map(workspace::shortName).toList();
        recent = visit.isPresent()
                ? List.of()
                : ParticipantFolder.listIn(workspace.folder()).stream()
                        .limit(MAX_RECENT)
                        .map(folder -> ConsoleJson.newObject()
                                .put("code", folder.code())
                                .put("last_used_ms", folder.lastUsedMs())
                                .put(
                                        "calibrations",
                                        folder.list(ParticipantFolder.Kind.CALIBRATION)
                                                .size())
                                .put(
                                        "models",
                                        folder.list(ParticipantFolder.Kind.MODEL)
                                                .size()))
                        .toList();
    }

    void addToPanel(ObjectNode panel) {
        panel.put("participant", visit.map(open -> open.folder.code()).orElse(""));
        panel.put("folder", workspace.folder().toAbsolutePath().normalize().toString());
        models.forEach(panel.putArray("models")::add);
        panel.putArray("recent").addAll(recent);
        recordingPanel.addToPanel(recorder(), workspace, panel);
        trial.addToPanel(panel);
        visit.ifPresent(open -> open.calibration.addToPanel(panel));
    }

    @Override
    public void close() {
        visit.ifPresent(open -> open.calibration.close());
        trial.close();
    }

    private String dispatch(ConsoleCommand command) {
        switch (command.name()) {
            case "participant" -> {
                return startVisit(ParticipantFolder.open(workspace.folder(), command.text("code")), command);
            }
            case "finish" -> {
                command.confirm(
                        "Finish this visit? That disarms, and stops any recording or training. The files stay in "
                                + visit().folder.path + ".");
                changeParticipant(null, command);
            }
            case "refit" -> {
                ParticipantFolder folder = visit().folder;
                command.confirm("Has the cap been taken off or moved? That disarms, and a new calibration is needed.");
                changeParticipant(null, command);
                folder.state.refitCap();
                changeParticipant(folder, command);
            }
            case "record" -> startCalibration(command);
            case "train" ->
                visit().calibration
                        .train(
                                command.arguments().path("event").asText(),
                                command.arguments().path("sham").asText(),
                                command.flag("refine_onsets"));
            case "quick" -> visit().calibration.trainWithoutSlips();
            case "retrain" -> {
                require(!trial.isUnderWay(), "end the trial first.");
                visit().calibration
                        .trainOnEverything(
                                modelFile(trial.modelName()), daemon.recorder().map(XdfRecorder::file));
            }
            case "stop" -> visit().calibration.stop();
            case "reset" -> visit().calibration.startOver();
            case "dismiss" -> visit().calibration.dismissResult();
            case "use" -> {
                return useTrainedModel(command);
            }
            case "load" -> {
                return loadModel(modelFile(command.text("model")), command);
            }
            case "end" -> {
                require(trial.isUnderWay(), "no trial is under way. One begins when you arm.");
                disarm(command);
                trial.run(daemon.model());
            }
            case "recording" -> {
                require(isDisarmed() && calibrationRecording().isEmpty(), "disarm first, and stop any calibration.");
                trial.setRecording(command.flag("on"));
            }
            case "event" -> trial.setEvent(command.text("label"));
            case "sensitivity" -> trial.setStep(command.arguments().path("step").asInt());
            case "electrode" -> {
                return trial.toggleElectrode(command.text("label"));
            }
            default -> throw new BadInputException("there is no command '" + command.name() + "'.");
        }
        return "";
    }

    /** Goes on with the model and the settings that were in use, if the cap has stayed on. */
    private String startVisit(ParticipantFolder folder, ConsoleCommand command) {
        changeParticipant(folder, command);
        Optional<Path> inUse = findModel(folder.state.model);
        if (inUse.isEmpty()) {
            return "";
        }
        trial.run(inUse.map(this::readModel));
        return "The model that was in use is loaded again. If the cap has been off, press Cap refitted.";
    }

    private void changeParticipant(@Nullable ParticipantFolder next, ConsoleCommand command) {
        disarm(command);
        visit.ifPresent(open -> open.calibration.close());
        visit = Optional.ofNullable(next)
                .map(folder -> new Visit(folder, new CalibrationWorkflow(workspace, folder, daemon::log)));
        trial.changeParticipant(next);
        daemon.log(next == null ? "no participant" : "participant " + next.code() + ", in " + next.path);
    }

    private void startCalibration(ConsoleCommand command) {
        CalibrationWorkflow calibration = visit().calibration;
        calibration.requireIdle();
        if (daemon.model().isPresent() || daemon.recorder().isPresent()) {
            require(isDisarmed(), "disarm first. A calibration unloads the model.");
            trial.unload();
            visit().folder.state.model = "";
        }
        calibration.startRecording(command.arguments()
                .path("streams")
                .valueStream()
                .map(JsonNode::asText)
                .toList());
    }

    private String useTrainedModel(ConsoleCommand command) {
        String loaded = loadModel(visit().calibration.trainedModelFile(), command);
        visit().calibration.dismissResult();
        if (!command.flag("arm")) {
            return loaded;
        }
        // Loading disarms once. Any further disarm was commanded after this command, so it must stay in force.
        Frame after = daemon.server()
                .armUnlessDisarmed(command.requester(), command.disarmCount() + 1)
                .join();
        return after.status().state() == State.DISARMED
                ? "Loaded, but someone disarmed meanwhile. Arm when ready."
                : "";
    }

    /**
     * Disarms and loads a model. If it cannot be read or does not fit, or the operator must be asked, nothing changes.
     */
    private String loadModel(Path file, ConsoleCommand command) {
        require(calibrationRecording().isEmpty(), "a new model would break the recording. Stop that first.");
        Model model = readModel(file);
        visit.flatMap(open -> doubtAbout(model.provenance().participant(), open.folder.state))
                .ifPresent(doubt ->
                        command.confirm(doubt + " It may miss slips while the banner says ARMED. Load it anyway?"));
        disarm(command);
        trial.load(model, workspace.shortName(file));
        return "Loaded, and disarmed until you arm.";
    }

    private static Optional<String> doubtAbout(Provenance.@Nullable Participant owner, VisitState visit) {
        if (owner == null) {
            return Optional.of("This model does not say whose it is.");
        }
        if (!owner.code().equalsIgnoreCase(visit.participant)) {
            return Optional.of(
                    "This model is " + owner.code() + "'s, and the participant is " + visit.participant + ".");
        }
        return Instant.parse(owner.recorded()).toEpochMilli() < visit.capFittedMs
                ? Optional.of("This model is from before the cap was refitted.")
                : Optional.empty();
    }

    private Model readModel(Path file) {
        Model model = ModelFile.read(file);
        // This throws if --exclude-electrodes does not fit the model.
        List<String> excluded = daemon.settings().excludedElectrodes().apply(model);
        daemon.log(
                "read " + file + (excluded.isEmpty() ? "" : ", which can do without " + String.join(", ", excluded)));
        return model;
    }

    /** Finds a model among those on offer, so that the page cannot name any other file. */
    private Optional<Path> findModel(String name) {
        return modelFiles().stream()
                .filter(file -> workspace.shortName(file).equals(name))
                .findFirst();
    }

    private Path modelFile(String name) {
        return findModel(name)
                .orElseThrow(
                        () -> new BadInputException("there is no model '" + name + "' in " + workspace.folder() + "."));
    }

    /** Lists the participant's own models first, newest first. */
    private List<Path> modelFiles() {
        List<Path> own = new ArrayList<>(visit.map(open -> open.folder.list(ParticipantFolder.Kind.MODEL))
                .orElse(List.of()));
        Collections.reverse(own);
        return Stream.of(own.stream(), firstModel.stream(), workspace.listModels().stream())
                .flatMap(files -> files)
                .map(file -> file.toAbsolutePath().normalize())
                .distinct()
                .toList();
    }

    private Visit visit() {
        return visit.orElseThrow(() -> new BadInputException("give the participant's code first."));
    }

    private boolean isDisarmed() {
        return daemon.server().status().state() == State.DISARMED;
    }

    private void disarm(ConsoleCommand command) {
        daemon.server().disarm(command.requester()).join();
    }
}
