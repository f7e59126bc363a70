package dev.brace.app.cli.live;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.options.BraceVersion;
import dev.brace.app.cli.options.SecondsConverter;
import dev.brace.app.recording.RecordingSubscriber;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "record",
        description = "Records LSL streams to an XDF file, including those that start or restart later.",
        footer = {"", "Example:", "  brace record --out calibration.xdf --duration 600"})
public final class RecordCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Option(names = "--out", paramLabel = "FILE.xdf", required = true, description = "A new file; none is overwritten.")
    @SuppressWarnings("NullAway.Init")
    Path out;

    @Option(
            names = "--duration",
            paramLabel = "S",
            converter = SecondsConverter.class,
            description = "Stop this many seconds after the first stream connects. Default: at Ctrl-C.")
    Duration duration = SecondsConverter.FOREVER;

    @Option(names = "--stream", paramLabel = "NAME", description = "Record only this stream. May be repeated.")
    List<String> streamNames = new ArrayList<>();

    @Option(names = "--json", description = "Print what was saved as JSON.")
    boolean json;

    @Mixin
    LslOptions lslOptions = new LslOptions();

    private record Result(List<XdfWriter.SavedStream> saved, long dropped) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".xdf")) {
            throw new ParameterException(spec.commandLine(), "--out must name an .xdf file");
        }
        try (Lsl lsl = lslOptions.open()) {

            return GracefulShutdown.runUntilStopped(stopRequested -> {
                // After a signal, the process ends as soon as this lambda returns, so the message must be printed here
                // and not by the caller.
                try {
                    printResult(recordToFile(lsl, stopRequested));
                    return 0;
                } catch (BadInputException e) {
                    log(String.valueOf(e.getMessage()));
                    return 1;
                }
            });
        }
    }

    private Result recordToFile(Lsl lsl, BooleanSupplier stopRequested) throws IOException, InterruptedException {
        Result result;
        List<StreamInfo> skipped;
        try (XdfWriter file = XdfWriter.create(out, BraceVersion.get())) {
            log("looking for streams; Ctrl-C stops and saves");
            XdfRecorder recorder = new XdfRecorder(() -> file, this::log);
            try {
                skipped =
                        new RecordingSubscriber(lsl, this::isWanted, recorder, this::log).run(duration, stopRequested);
            } finally {
                recorder.finish();
            }
            result = new Result(file.savedStreams(), recorder.dropped());
        }
        if (result.saved().isEmpty()) {
            Files.delete(out);
            String others = skipped.stream().map(StreamInfo::summary).collect(Collectors.joining("; "));
            throw new BadInputException(
                    (others.isEmpty() ? "No stream found" : "No stream of that name found, only " + others)
                            + ", so nothing was saved. " + lslOptions.searchHint());
        }
        return result;
    }

    private void printResult(Result result) {
        PrintWriter stdout = spec.commandLine().getOut();
        if (json) {
            stdout.println(asJson(result));
        } else {
            stdout.println("Saved " + FileText.printable(out.toString()));
            result.saved()
                    .forEach(saved ->
                            stdout.println("  " + saved.stream().summary() + ": " + saved.samples() + " samples"));
        }
        stdout.flush();
        List<String> missing = streamNames.stream()
                .filter(name -> result.saved().stream().noneMatch(saved -> hasName(saved.stream(), name)))
                .map(FileText::quote)
                .toList();
        if (result.dropped() > 0) {
            throw new BadInputException(
                    "The disk fell behind, and " + result.dropped() + " samples are missing. Record to a faster one.");
        }
        if (!missing.isEmpty()) {
            throw new BadInputException("The file lacks " + String.join(", ", missing) + ", which never appeared. "
                    + lslOptions.searchHint());
        }
    }

    private ObjectNode asJson(Result result) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("file", out.toString())
                .put("dropped", result.dropped());
        ArrayNode streams = root.putArray("streams");
        for (XdfWriter.SavedStream saved : result.saved()) {
            streams.addObject()
                    .put("name", saved.stream().name())
                    .put("type", saved.stream().spec().type())
                    .put("rate_hz", saved.stream().spec().rateHz())
                    .put("channel_count", saved.stream().channelCount())
                    .put("samples", saved.samples());
        }
        return root;
    }

    private boolean isWanted(StreamInfo stream) {
        return streamNames.isEmpty() || streamNames.stream().anyMatch(name -> hasName(stream, name));
    }

    private static boolean hasName(StreamInfo stream, String name) {
        return Labels.normalise(stream.name()).equals(Labels.normalise(name));
    }

    private void log(String message) {
        spec.commandLine().getErr().println("brace: " + FileText.printable(message));
        spec.commandLine().getErr().flush();
    }
}
