package dev.brace.app.cli.live;

import dev.brace.app.cli.Brace;
import dev.brace.app.cli.options.SecondsConverter;
import dev.brace.app.recording.StreamRecorder;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
    List<String> names = new ArrayList<>();

    @Option(names = "--json", description = "Print what was saved as JSON.")
    boolean json;

    @Mixin
    LslOptions lslOptions = new LslOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".xdf")) {
            throw new ParameterException(spec.commandLine(), "--out must name an .xdf file");
        }
        try (Lsl lsl = lslOptions.open()) {
            StreamRecorder recorder = new StreamRecorder(
                    lsl, stream -> names.isEmpty() || names.stream().anyMatch(name -> is(stream, name)), this::log);
            return GracefulShutdown.around(stopRequested -> {
                // After a signal the process ends as soon as this returns, so the message cannot be left to the caller.
                try {
                    report(save(recorder, stopRequested));
                    return 0;
                } catch (BadInputException e) {
                    log(String.valueOf(e.getMessage()));
                    return 1;
                }
            });
        }
    }

    private StreamRecorder.Result save(StreamRecorder recorder, BooleanSupplier stopRequested)
            throws IOException, InterruptedException {
        StreamRecorder.Result result;
        try (XdfWriter file = XdfWriter.create(out, Brace.version())) {
            log("looking for streams; Ctrl-C stops and saves");
            result = recorder.run(file, duration, stopRequested);
        }
        if (result.saved().isEmpty()) {
            Files.delete(out);
            String others =
                    result.passedOver().stream().map(StreamInfo::summary).collect(Collectors.joining("; "));
            throw new BadInputException(
                    (others.isEmpty() ? "No stream found" : "No stream of that name found, only " + others)
                            + ", so nothing was saved. " + lslOptions.searched());
        }
        return result;
    }

    private void report(StreamRecorder.Result result) {
        PrintWriter printer = spec.commandLine().getOut();
        if (json) {
            printer.println(asJson(result));
        } else {
            printer.println("Saved " + FileText.printable(out.toString()));
            result.saved()
                    .forEach(saved ->
                            printer.println("  " + saved.stream().summary() + ": " + saved.samples() + " samples"));
        }
        printer.flush();
        List<String> missing = names.stream()
                .filter(name -> result.saved().stream().noneMatch(saved -> is(saved.stream(), name)))
                .map(FileText::quote)
                .toList();
        if (result.dropped() > 0) {
            throw new BadInputException(
                    "The disk fell behind, and " + result.dropped() + " samples are missing. Record to a faster one.");
        }
        if (!missing.isEmpty()) {
            throw new BadInputException("The file lacks " + String.join(", ", missing) + ", which never appeared. "
                    + lslOptions.searched());
        }
    }

    private ObjectNode asJson(StreamRecorder.Result result) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("file", out.toString())
                .put("dropped", result.dropped());
        ArrayNode streams = root.putArray("streams");
        for (StreamRecorder.Saved saved : result.saved()) {
            streams.addObject()
                    .put("name", saved.stream().name())
                    .put("type", saved.stream().spec().type())
                    .put("rate_hz", saved.stream().spec().rateHz())
                    .put("channel_count", saved.stream().channelCount())
                    .put("samples", saved.samples());
        }
        return root;
    }

    private static boolean is(StreamInfo stream, String name) {
        return Labels.plain(stream.name()).equals(Labels.plain(name));
    }

    private void log(String message) {
        spec.commandLine().getErr().println("brace: " + FileText.printable(message));
        spec.commandLine().getErr().flush();
    }
}
