package dev.brace.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Marker;
import dev.brace.io.device.TriggerDecoder;
import dev.brace.io.format.file.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Leads a calibration through its steps: record, train, and review the result. It never deletes a file. Use it only on
 * the daemon's own thread.
 */
final class CalibrationWorkflow implements AutoCloseable {
    private static final int MAX_LABELS = 64;
    private static final String NO_SIGNAL =
            "no signal came during that recording. Check the streams, and record again.";

    /** An amplifier's marker stream sends this label when its trigger line falls. */
    private static final String TRIGGER_OFF = "0";

    private final CalibrationWorkspace workspace;
    private final Consumer<String> log;
    private final List<Path> recordedFiles = new ArrayList<>();
    private final Map<String, Integer> markerCounts = new ConcurrentHashMap<>();
    private @Nullable Path folder;
    private @Nullable CalibrationRecording recording;
    private @Nullable TrainingSubprocess trainingProcess;
    private @Nullable JsonNode trainingSummary;
    private Map<String, Integer> countsBeforeRecording = Map.of();
    private Set<String> chosenStreams = Set.of();
    private String problem = "";
    private long recordingStartNs;

    CalibrationWorkflow(CalibrationWorkspace workspace, Consumer<String> log) {
        this.workspace = workspace;
        this.log = log;
    }

    boolean isRecording() {
        return recording != null;
    }

    /**
     * Starts a recording. Later recordings of one calibration use the streams of the first, because a page that was
     * opened since then does not know which they were.
     */
    void startRecording(Set<String> streams) {
        require(recording == null && trainingProcess == null, "a calibration is under way. Stop it first.");
        chosenStreams = recordedFiles.isEmpty() ? streams : chosenStreams;
        require(!chosenStreams.isEmpty(), "choose at least one stream to record.");
        Path targetFolder = folder != null ? folder : workspace.newCalibrationFolder();
        countsBeforeRecording = Map.copyOf(markerCounts);
        recording = new CalibrationRecording(
                RecordingFolder.at(targetFolder, workspace.version()), chosenStreams, this::countMarker, log);

        folder = targetFolder;
        recordingStartNs = System.nanoTime();
        trainingSummary = null;
        problem = "";
    }

    /** Adds the operator's marker, and returns whether it went into a recording. */
    boolean addMarker(double timeS, String label) {
        if (recording != null) {
            // The operator's label is always counted, even if a stream has used up the limit on labels.
            markerCounts.putIfAbsent(TriggerDecoder.eventName(label), 0);
            recording.addMarker(timeS, label);
        }
        return recording != null;
    }

    /**
     * Ends the recording, and starts training on all the recordings of this calibration.
     *
     * @param sham the marker of a knock without a slip; it is ignored if no such marker was recorded
     */
    void startTraining(String event, String sham, boolean refineOnsets) {
        require(trainingProcess == null, "training is under way.");
        require(markerCounts.containsKey(event), "choose the marker that stands for a perturbation.");
        require(!new Marker(0, event).matches(sham), "the shams need a marker other than the perturbations'.");
        close();
        require(markerCounts.containsKey(event), NO_SIGNAL);
        List<String> command = new ArrayList<>(workspace.trainCommand());
        command.add("--event=" + event);
        command.addAll(markerCounts.containsKey(sham) ? List.of("--sham=" + sham) : List.of());
        command.add("--out="
                + FileNames.unusedPath(Objects.requireNonNull(folder), "model", ".brace")
                        .toAbsolutePath()
                        .normalize());
        command.addAll(refineOnsets ? List.of("--refine-onsets=imu") : List.of());
        recordedFiles.forEach(file -> command.add(file.toAbsolutePath().toString()));
        trainingSummary = null;
        problem = "";
        trainingProcess = new TrainingSubprocess(command);
        log.accept("training on " + markerCounts.get(event) + " '" + event + "' events"
                + (markerCounts.containsKey(sham) ? " and " + markerCounts.get(sham) + " '" + sham + "' shams" : ""));
    }

    /** Returns the file of the model that training produced. */
    Path trainedModelFile() {
        require(trainingSummary != null, "there is no new model yet. Record and train first.");
        return Path.of(Objects.requireNonNull(trainingSummary).path("model").asText());
    }

    /** Prepares for another person's calibration. The files stay on disk. */
    void reset() {
        close();
        recordedFiles.clear();
        markerCounts.clear();
        folder = null;
        trainingSummary = null;
        problem = "";
    }

    void updateStreams(List<LiveStream> streams) {
        CalibrationRecording current = Objects.requireNonNull(recording);
        current.updateStreams(streams);
        if (!current.isWorking()) {
            close();
            problem = "The recording has stopped, because the disk is full or has failed. See the log.";
        }
    }

    /** Checks whether training has ended, and keeps its summary or its failure. */
    void pollTraining() {
        try {
            trainingSummary = trainingProcess == null
                    ? trainingSummary
                    : trainingProcess.summary().orElse(null);
            if (trainingProcess != null && trainingSummary != null) {
                trainingProcess = null;
                log.accept("trained " + trainedModelFile() + ". "
                        + Objects.requireNonNull(trainingSummary).path("advice").asText());
            }
        } catch (BadInputException failed) {
            trainingProcess = null;
            problem = "Training failed: " + failed.getMessage();
            log.accept("training failed: " + failed.getMessage());
        }
    }

    void addToPanel(ObjectNode panel) {
        ObjectNode node = panel.putObject("calibration").put("phase", phase()).put("problem", problem);
        node.put("folder", folder == null ? "" : folder.toString());
        node.put(
                "recorded_s",
                recording == null ? 0 : TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - recordingStartNs));
        node.put("progress", trainingProcess == null ? 0 : trainingProcess.progress());
        node.set("summary", trainingSummary);
        ArrayNode list = node.putArray("counts");
        new TreeMap<>(markerCounts)
                .forEach((label, count) -> list.addObject().put("label", label).put("count", count));
    }

    /** Stops the recording or the training, whichever is under way. */
    @Override
    public void close() {
        if (recording != null) {
            finishRecording(recording);
            recording = null;
        }
        if (trainingProcess != null) {
            trainingProcess.close();
            trainingProcess = null;
        }
    }

    /**
     * Closes a recording, and keeps it for training only if it has samples. Training refuses a file without signal, so
     * one such file would spoil the whole calibration.
     */
    private void finishRecording(CalibrationRecording ended) {
        ended.close();
        if (ended.hasSignal()) {
            recordedFiles.add(ended.file());
        } else {
            markerCounts.clear();
            markerCounts.putAll(countsBeforeRecording);
            problem = "Left out: " + NO_SIGNAL;
        }
    }

    private String phase() {
        if (recording != null || trainingProcess != null) {
            return recording != null ? "recording" : "training";
        }
        return trainingSummary != null ? "review" : recordedFiles.isEmpty() ? "idle" : "recorded";
    }

    private void countMarker(String label) {
        if (!label.isBlank() && !label.equals(TRIGGER_OFF)) {
            Labels.count(markerCounts, label, MAX_LABELS);
        }
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new BadInputException(message);
        }
    }
}
