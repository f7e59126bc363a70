package dev.brace.app.console;

import static dev.brace.app.console.ConsoleCommand.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Sensor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Leads one participant's calibration through its steps: record, train, and review the result. Its recordings are found
 * in the folder, so it goes on after a restart. Use it only on the daemon's own thread.
 */
final class CalibrationWorkflow implements AutoCloseable {
    private static final String NO_SIGNAL =
            "no signal came during that recording. Check the streams, and record again.";

    private final ConsoleWorkspace workspace;
    private final ParticipantFolder folder;
    private final Consumer<String> log;
    private List<Path> recordedFiles;
    private @Nullable CalibrationRecording recording;
    private @Nullable BraceSubprocess training;
    private @Nullable JsonNode trainingSummary;
    private String problem = "";

    CalibrationWorkflow(ConsoleWorkspace workspace, ParticipantFolder folder, Consumer<String> log) {
        this.workspace = workspace;
        this.folder = folder;
        this.log = log;
        recordedFiles = sinceCapFitted();
    }

    Optional<CalibrationRecording> recording() {
        return Optional.ofNullable(recording);
    }

    void requireIdle() {
        require(recording == null && training == null, "a calibration is under way. Stop it first.");
    }

    /**
     * Starts a recording. Later recordings of one calibration use the streams of the first, because a page that was
     * opened since then does not know which they were.
     */
    void startRecording(List<String> streams) {
        requireIdle();
        if (recordedFiles.isEmpty() || folder.state.streams.isEmpty()) {
            require(!streams.isEmpty(), "choose at least one stream to record.");
            folder.state.streams = streams;
        }
        recording = new CalibrationRecording(
                folder.recordings(ParticipantFolder.Kind.CALIBRATION, workspace.version()), folder.state.streams, log);
        dismissResult();
    }

    /**
     * Ends the recording, and starts training on all the recordings of this calibration.
     *
     * @param sham the marker of a knock without a slip; it is ignored if no such marker was recorded
     */
    void train(String event, String sham, boolean refineOnsets) {
        require(training == null, "training is under way.");
        require(counts().containsKey(event), "choose the marker that stands for a perturbation.");
        require(!new Marker(0, event).matches(sham), "the shams need a marker other than the perturbations'.");
        stop();
        require(counts().containsKey(event), NO_SIGNAL);
        folder.state.event = event;
        folder.state.sham = sham;
        startTraining(recordedFiles, markerOptions(recordedFiles, refineOnsets));
    }

    /** Ends the recording, and starts training a quick model on it as on ordinary walking. */
    void trainWithoutSlips() {
        require(training == null, "training is under way.");
        stop();
        require(!recordedFiles.isEmpty(), "record two or three minutes of walking first.");
        startTraining(recordedFiles, List.of("--unperturbed", "--event=" + folder.state.event));
    }

    /**
     * Starts training on every finished recording of the participant, and on comparing the result with a model. A break
     * without slips is left out, because the participant may have done anything in it.
     *
     * @param open the file that is still being written, if any
     */
    void trainOnEverything(Path oldModel, Optional<Path> open) {
        requireIdle();
        List<Path> usable = Stream.of(
                        ParticipantFolder.Kind.CALIBRATION, ParticipantFolder.Kind.TRIAL, ParticipantFolder.Kind.BREAK)
                .flatMap(kind -> folder.list(kind).stream()
                        .filter(file -> !open.equals(Optional.of(file)) && isUsable(file))
                        .filter(file ->
                                kind != ParticipantFolder.Kind.BREAK || count(List.of(file), folder.state.event) > 0))
                .toList();
        require(
                count(usable, folder.state.event) > 0,
                "no '" + folder.state.event + "' marker has been recorded for this participant yet.");
        // Training takes its sensors from the first file, and refuses another that lacks one.
        Set<Sensor> sensors = folder.summaryOf(usable.get(0)).sensors();
        Map<Boolean, List<Path>> byFit = usable.stream()
                .collect(Collectors.partitioningBy(
                        file -> folder.summaryOf(file).sensors().containsAll(sensors)));
        byFit.getOrDefault(false, List.of())
                .forEach(file -> log.accept("warning: training leaves out " + file + ", which lacks a sensor"));
        List<Path> files = byFit.getOrDefault(true, List.of());
        boolean refineOnsets = sensors.contains(Sensor.IMU)
                && files.stream()
                        .anyMatch(file -> folder.summaryOf(file).markers().hasKeyPresses(folder.state.event));
        List<String> options = markerOptions(files, refineOnsets);
        options.add("--compare=" + oldModel.toAbsolutePath());
        startTraining(files, options);
    }

    /** Returns the file of the model that training produced. */
    Path trainedModelFile() {
        require(trainingSummary != null, "there is no new model yet. Record and train first.");
        return Path.of(Objects.requireNonNull(trainingSummary).path("model").asText());
    }

    /** Stops showing the latest result or problem. A model stays in the folder. */
    void dismissResult() {
        trainingSummary = null;
        problem = "";
    }

    /** Begins a new calibration. The old recordings stay in the folder, and are not trained on again. */
    void startOver() {
        stop();
        folder.state.setAside = Stream.concat(
                        folder.state.setAside.stream(), recordedFiles.stream().map(ConsoleWorkspace::nameOf))
                .toList();
        recordedFiles = List.of();
        dismissResult();
    }

    /** Stops the recording or the training, whichever is under way. */
    void stop() {
        Optional<Path> ended = recording().map(open -> open.recorder.file());
        close();
        recordedFiles = sinceCapFitted();
        if (ended.isPresent() && !recordedFiles.contains(ended.get())) {
            problem = "Left out: " + NO_SIGNAL;
        }
    }

    /** Gives a recording the streams that are there now, and checks whether it has failed or training has ended. */
    void step(List<LiveStream> streams) {
        if (recording != null) {
            recording.updateStreams(streams);
            if (!recording.recorder.isWorking()) {
                stop();
                problem = "The recording has stopped, because the disk is full or has failed. See the log.";
            }
        }
        if (training != null) {
            pollTraining(training);
        }
    }

    void addToPanel(ObjectNode panel) {
        ObjectNode node = panel.putObject("calibration").put("phase", phase()).put("problem", problem);
        node.put("recorded_s", (long) (recordedFiles.stream()
                        .mapToDouble(file -> folder.summaryOf(file).seconds())
                        .sum()
                + (recording == null ? 0 : recording.seconds())));
        node.put("progress", training == null ? 0 : training.progress());
        if (training != null) {
            training.remainingS().ifPresent(seconds -> node.put("remaining_s", seconds));
        }
        node.set("summary", trainingSummary);
        ArrayNode list = node.putArray("counts");
        counts().forEach((label, count) -> list.addObject()
                .put("label", label)
                .put("count", count)
                .put("by_hand", markerLists().anyMatch(markers -> markers.hasKeyPresses(label))));
    }

    @Override
    public void close() {
        if (recording != null) {
            recording.close();
            recording = null;
        }
        if (training != null) {
            training.close();
            training = null;
        }
    }

    private List<String> markerOptions(List<Path> files, boolean refineOnsets) {
        List<String> options = new ArrayList<>(List.of("--event=" + folder.state.event));
        options.addAll(count(files, folder.state.sham) > 0 ? List.of("--sham=" + folder.state.sham) : List.of());
        options.addAll(refineOnsets ? List.of("--refine-onsets=imu") : List.of());
        return options;
    }

    private void startTraining(List<Path> files, List<String> options) {
        List<String> command = new ArrayList<>(workspace.trainCommand());
        command.addAll(options);
        command.add("--participant=" + folder.code());
        command.add("--out="
                + folder.next(ParticipantFolder.Kind.MODEL).toAbsolutePath().normalize());
        files.forEach(file -> command.add(file.toAbsolutePath().toString()));
        dismissResult();
        training = new BraceSubprocess(command);
        log.accept("training on " + files.stream().map(ConsoleWorkspace::nameOf).collect(Collectors.joining(", "))
                + " with " + String.join(" ", options));
    }

    private void pollTraining(BraceSubprocess process) {
        try {
            process.summary().ifPresent(summary -> {
                training = null;
                trainingSummary = summary;
                log.accept("trained " + trainedModelFile() + ". "
                        + summary.path("advice").asText());
            });
        } catch (BadInputException failed) {
            training = null;
            problem = "Training failed: " + failed.getMessage();
            log.accept("training failed: " + failed.getMessage());
        }
    }

    private List<Path> sinceCapFitted() {
        return folder.list(ParticipantFolder.Kind.CALIBRATION).stream()
                .filter(file -> file.toFile().lastModified() >= folder.state.capFittedMs && isUsable(file))
                .toList();
    }

    /** Training refuses a file without signal, so one such file would spoil the whole calibration. */
    private boolean isUsable(Path file) {
        return !folder.state.setAside.contains(ConsoleWorkspace.nameOf(file))
                && !folder.summaryOf(file).sensors().isEmpty();
    }

    private int count(List<Path> files, String label) {
        return files.stream()
                .mapToInt(
                        file -> folder.summaryOf(file).markers().matching(label).size())
                .sum();
    }

    private Map<String, Integer> counts() {
        Map<String, Integer> total = new TreeMap<>();
        markerLists()
                .forEach(
                        markers -> markers.counts().forEach((label, count) -> total.merge(label, count, Integer::sum)));
        return total;
    }

    private Stream<MarkerList> markerLists() {
        return Stream.concat(
                recordedFiles.stream().map(file -> folder.summaryOf(file).markers()),
                recording().stream().map(open -> open.markers));
    }

    private String phase() {
        if (recording != null || training != null) {
            return recording != null ? "recording" : "training";
        }
        return trainingSummary != null ? "review" : recordedFiles.isEmpty() ? "idle" : "recorded";
    }
}
