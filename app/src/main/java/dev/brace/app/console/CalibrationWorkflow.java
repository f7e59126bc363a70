package dev.brace.app.console;

import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.device.TriggerDecoder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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

/** A calibration, step by step: record, train, look at the result. It deletes nothing. For the daemon's own thread. */
final class CalibrationWorkflow implements AutoCloseable {
    private static final int MOST_LABELS = 64;
    private static final String NO_SIGNAL =
            "no signal came during that recording. Check the streams, and record again.";

    /** What an amplifier's marker stream sends when its trigger line falls. */
    private static final String TRIGGER_OFF = "0";

    private final CalibrationWorkspace workplace;
    private final Consumer<String> log;
    private final List<Path> files = new ArrayList<>();
    private final Map<String, Integer> counts = new ConcurrentHashMap<>();
    private @Nullable Path folder;
    private @Nullable CalibrationRecording take;
    private @Nullable TrainingSubprocess trainer;
    private @Nullable JsonNode summary;
    private Map<String, Integer> earlierCounts = Map.of();
    private Set<String> chosen = Set.of();
    private String problem = "";
    private long takeFromNs;

    CalibrationWorkflow(CalibrationWorkspace workplace, Consumer<String> log) {
        this.workplace = workplace;
        this.log = log;
    }

    boolean isRecording() {
        return take != null;
    }

    /** Begins a calibration. A further recording keeps to its streams, which a page opened since cannot know. */
    void record(Set<String> streams) {
        require(take == null && trainer == null, "a calibration is under way. Stop it first.");
        chosen = files.isEmpty() ? streams : chosen;
        require(!chosen.isEmpty(), "choose at least one stream to record.");
        Path in = folder != null ? folder : workplace.newCalibration();
        earlierCounts = Map.copyOf(counts);
        take = new CalibrationRecording(RecordingFolder.in(in, workplace.version()), chosen, this::count, log);

        folder = in;
        takeFromNs = System.nanoTime();
        summary = null;
        problem = "";
    }

    /** Whether it went into a recording. */
    boolean mark(double timeS, String label) {
        if (take != null) {
            // The operator's own label has a place, however many a talkative stream has taken.
            counts.putIfAbsent(TriggerDecoder.eventName(label), 0);
            take.mark(timeS, label);
        }
        return take != null;
    }

    /** Ends the recording, and trains on all of this calibration's. */
    void train(String event, boolean refineOnsets) {
        require(trainer == null, "training is under way.");
        require(counts.containsKey(event), "choose the marker that stands for a perturbation.");
        close();
        require(counts.containsKey(event), NO_SIGNAL);
        List<String> command = new ArrayList<>(workplace.train());
        command.add("--event=" + event);
        command.add("--out="
                + CalibrationWorkspace.unused(Objects.requireNonNull(folder), "model", ".brace")
                        .toAbsolutePath()
                        .normalize());
        command.addAll(refineOnsets ? List.of("--refine-onsets=imu") : List.of());
        files.forEach(file -> command.add(file.toAbsolutePath().toString()));
        summary = null;
        problem = "";
        trainer = new TrainingSubprocess(command);
        log.accept("training on " + counts.get(event) + " '" + event + "' events");
    }

    /** The model that training gave. */
    Path model() {
        require(summary != null, "there is no new model yet. Record and train first.");
        return Path.of(Objects.requireNonNull(summary).path("model").asText());
    }

    /** Leaves the files as they are, and is ready for another person. */
    void reset() {
        close();
        files.clear();
        counts.clear();
        folder = null;
        summary = null;
        problem = "";
    }

    void follow(List<LiveStream> streams) {
        CalibrationRecording present = Objects.requireNonNull(take);
        present.follow(streams);
        if (!present.isWorking()) {
            close();
            problem = "The recording has stopped, because the disk is full or has failed. See the log.";
        }
    }

    /** Notices the end of training. */
    void step() {
        try {
            summary = trainer == null ? summary : trainer.summary().orElse(null);
            if (trainer != null && summary != null) {
                trainer = null;
                log.accept("trained " + model() + ". "
                        + Objects.requireNonNull(summary).path("advice").asText());
            }
        } catch (BadInputException failed) {
            trainer = null;
            problem = "Training failed: " + failed.getMessage();
            log.accept("training failed: " + failed.getMessage());
        }
    }

    void describe(ObjectNode panel) {
        ObjectNode guide = panel.putObject("calibration").put("phase", phase()).put("problem", problem);
        guide.put("folder", folder == null ? "" : folder.toString());
        guide.put("recorded_s", take == null ? 0 : TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - takeFromNs));
        guide.put("progress", trainer == null ? 0 : trainer.progress());
        guide.set("summary", summary);
        ArrayNode list = guide.putArray("counts");
        new TreeMap<>(counts)
                .forEach((label, count) -> list.addObject().put("label", label).put("count", count));
    }

    /** Stops the recording or the training, whichever is under way. */
    @Override
    public void close() {
        if (take != null) {
            end(take);
            take = null;
        }
        if (trainer != null) {
            trainer.close();
            trainer = null;
        }
    }

    /** Training refuses a file without signal, so one such would spoil the whole calibration. */
    private void end(CalibrationRecording ended) {
        ended.close();
        if (ended.hasSignal()) {
            files.add(ended.file());
        } else {
            counts.clear();
            counts.putAll(earlierCounts);
            problem = "Left out: " + NO_SIGNAL;
        }
    }

    private String phase() {
        if (take != null || trainer != null) {
            return take != null ? "recording" : "training";
        }
        return summary != null ? "review" : files.isEmpty() ? "idle" : "recorded";
    }

    private void count(String label) {
        if (!label.isBlank()
                && !label.equals(TRIGGER_OFF)
                && (counts.size() < MOST_LABELS || counts.containsKey(label))) {
            counts.merge(label, 1, Integer::sum);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new BadInputException(otherwise);
        }
    }
}
