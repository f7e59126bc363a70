package dev.brace.app.cli.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.report.StudyResults;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.StreamSummary;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.NumberText;
import dev.brace.model.file.ModelFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Describes a recording's streams, channels and markers, or a model.",
        footer = {"", "Example:", "  brace inspect calibration.xdf"})
public final class InspectCommand implements Callable<Integer> {
    private static final int MAX_LABELS_SHOWN = 30;
    private static final int MAX_UNPLACED_SHOWN = 8;
    private static final int MIN_LABEL_WIDTH = 20;
    private static final int MAX_LABEL_WIDTH = 48;

    @Parameters(
            paramLabel = "FILE",
            description = "A model, or a recording in XDF, BrainVision, EDF, BDF, EEGLAB, MAT, C3D, CSV or TSV.")
    @SuppressWarnings("NullAway.Init")
    Path file;

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public Integer call() {
        if (Files.isRegularFile(file) && ModelFile.isModel(file)) {
            ModelSummary.print(ModelFile.read(file), file, output);
            return 0;
        }

        try (Recording recording = recordingOptions.open(file)) {
            List<StreamSummary> streams = IntStream.range(0, recording.streams().size())
                    .mapToObj(stream -> StreamSummary.of(recording, stream))
                    .toList();
            if (output.json) {
                output.printJson(toJson(recording, streams));
            } else {
                output.printLine("%s", recording.name());
                streams.forEach(this::printStream);
                printMarkers(recording.markers());
            }
        }
        return 0;
    }

    private static ObjectNode toJson(Recording recording, List<StreamSummary> summaries) {
        ObjectNode root = JsonNodeFactory.instance.objectNode().put("file", recording.name());
        ArrayNode streams = root.putArray("streams");
        for (StreamSummary summary : summaries) {
            ArrayNode channels = streams.addObject()
                    .put("name", summary.spec().name())
                    .put("type", summary.spec().type())
                    .put("rate_hz", summary.spec().rateHz())
                    .put("samples", summary.samples())
                    .put("start_s", summary.startS())
                    .put("duration_s", summary.durationS())
                    .putArray("channels");
            for (StreamSummary.ChannelStatistics level : summary.levels()) {
                channels.addObject()
                        .put("label", level.label())
                        .put("sensor", level.sensor().map(Sensor::id).orElse(null))
                        .put("unit", level.unit())
                        .put("mean", StudyResults.finiteOrNull(level.mean()))
                        .put("std", StudyResults.finiteOrNull(level.std()))
                        .put("missing", level.missing());
            }
        }
        ArrayNode events = root.putArray("events");
        recording
                .markers()
                .forEach(m -> events.addObject().put("time_s", m.timeS()).put("label", m.label()));
        recording.warnings().forEach(root.putArray("warnings")::add);
        return root;
    }

    private void printStream(StreamSummary summary) {
        StreamSpec stream = summary.spec();
        String rate = stream.rateHz() > 0
                ? NumberText.format(Math.rint(stream.rateHz() * 1e3) / 1e3) + " Hz"
                : "no fixed rate";
        output.printLine("");
        output.printLine("%s: %d samples at %s, %.1f s", stream.name(), summary.samples(), rate, summary.durationS());
        int width = stream.channels().stream()
                .mapToInt(channel -> channel.label().length())
                .reduce(MIN_LABEL_WIDTH, Math::max);
        UnaryOperator<String> padded =
                label -> label + " ".repeat(Math.max(0, Math.min(width, MAX_LABEL_WIDTH) - label.length()));
        output.printLine("  %s %-6s %12s %12s  %s", padded.apply("channel"), "sensor", "mean", "std", "unit");
        for (StreamSummary.ChannelStatistics level : summary.levels()) {
            String note = level.missing() > 0 ? level.missing() + " missing" : level.std() == 0 ? "flat" : "";
            String sensor = level.sensor().map(Sensor::id).orElse("-");
            output.printLine(
                    "  %s %-6s %12.5g %12.5g  %-6s %s",
                    padded.apply(level.label()), sensor, level.mean(), level.std(), level.unit(), note);
        }
        printUnplaced(summary);
    }

    private void printUnplaced(StreamSummary summary) {
        List<String> labels = summary.levels().stream()
                .filter(level -> level.sensor().isEmpty())
                .map(StreamSummary.ChannelStatistics::label)
                .toList();
        if (!labels.isEmpty()) {
            output.printLine(
                    "  Not placed as EEG, force or IMU, and so not used: %s%s.",
                    labels.stream().limit(MAX_UNPLACED_SHOWN).collect(Collectors.joining(", ")),
                    labels.size() > MAX_UNPLACED_SHOWN ? " and " + (labels.size() - MAX_UNPLACED_SHOWN) + " more" : "");
            output.printLine(
                    "  If one is a sensor, give --sensor LABEL=SENSOR:UNIT, as in --sensor \"%s=imu:g\" (or eeg:uV, force:N).",
                    labels.get(labels.size() - 1).replaceAll("[,=\"]", "*"));
        }
    }

    private void printMarkers(List<Marker> markers) {
        Map<String, List<Marker>> byLabel =
                markers.stream().collect(Collectors.groupingBy(Marker::label, LinkedHashMap::new, Collectors.toList()));
        output.printLine("");
        output.printLine("Markers: %d", markers.size());
        byLabel.values().stream()
                .limit(MAX_LABELS_SHOWN)
                .forEach(sameLabel -> output.printLine(
                        "  %-27s %6d, first at %.3f s",
                        FileText.quote(sameLabel.get(0).label()),
                        sameLabel.size(),
                        sameLabel.get(0).timeS()));
        if (byLabel.size() > MAX_LABELS_SHOWN) {
            output.printLine("  and %d more labels; --json lists them all", byLabel.size() - MAX_LABELS_SHOWN);
        }
    }
}
