package dev.brace.app.cli.live;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.SecondsConverter;
import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.app.survey.StreamReport;
import dev.brace.app.survey.StreamSurvey;
import dev.brace.dsp.quality.ChannelHealth;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.device.DeviceProfile;
import dev.brace.io.device.RateMeasuringLsl;
import dev.brace.io.format.file.FileText;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "streams",
        description = "Lists the LSL streams in reach, with their device, measured rate, loss and channel health.",
        footer = {"", "Example:", "  brace streams --lsl-scope link"})
public final class StreamsCommand implements Callable<Integer> {
    private static final int MAX_LABELS_SHOWN = 16;

    @Option(
            names = "--duration",
            paramLabel = "S",
            converter = SecondsConverter.class,
            description = "Seconds to listen. Default: 3.")
    Duration duration = Duration.ofSeconds(3);

    @Mixin
    CommandOutput output = new CommandOutput();

    @Mixin
    StreamOverrideOptions streamOptions = new StreamOverrideOptions();

    @Mixin
    LslOptions lslOptions = new LslOptions();

    @Override
    public Integer call() throws InterruptedException {
        List<StreamOverrides> overrides = streamOptions.overrides(Long.MAX_VALUE);
        List<StreamReport> reports;
        try (Lsl lsl = new RateMeasuringLsl(lslOptions.open())) {
            reports = StreamSurvey.run(lsl, overrides, duration);
        }
        if (reports.isEmpty()) {
            throw new BadInputException("No stream found. " + lslOptions.searchHint());
        }
        for (StreamReport report : reports) {
            if (output.json) {
                output.printJson(asJson(report));
            } else {
                print(report);
            }
        }
        return 0;
    }

    private void print(StreamReport report) {
        output.printLine("%s", report.stream().summary());
        report.profile().ifPresent(profile -> printRow("profile", profile.title()));
        if (Double.isFinite(report.measuredHz())) {
            printRow(
                    "measured",
                    Table.formatNumber(report.measuredHz(), 1) + " Hz"
                            + (Double.isFinite(report.lossShare())
                                    ? ", " + Table.formatNumber(100 * report.lossShare(), 1) + " % lost"
                                    : ""));
        }
        report.channels().stream()
                .collect(Collectors.groupingBy(ChannelHealth::sensor, TreeMap::new, Collectors.toList()))
                .forEach((sensor, channels) -> printRow(sensor.id(), describeHealth(channels)));
        if (report.stream().isMarkers() || !report.events().isEmpty()) {
            String eventCounts = report.events().entrySet().stream()
                    .map(event -> FileText.quote(event.getKey()) + " (" + event.getValue() + ")")
                    .collect(Collectors.joining(", "));
            printRow("events", eventCounts.isEmpty() ? "none while listening" : eventCounts);
        }
        report.warnings().forEach(warning -> printRow("warning", warning));
    }

    private void printRow(String name, String text) {
        output.printLine("  %-9s %s", name, text);
    }

    private static String describeHealth(List<ChannelHealth> channels) {
        StringJoiner text = new StringJoiner("; ");
        text.add(channels.stream().filter(ChannelHealth::isGood).count() + " of " + channels.size() + " good");
        channels.stream()
                .filter(channel -> !channel.isGood())
                .collect(Collectors.groupingBy(
                        ChannelHealth::state,
                        TreeMap::new,
                        Collectors.mapping(c -> c.channel().label(), Collectors.toList())))
                .forEach((state, labels) -> text.add(state.replace('_', ' ') + ": "
                        + labels.stream().limit(MAX_LABELS_SHOWN).collect(Collectors.joining(", "))
                        + (labels.size() > MAX_LABELS_SHOWN
                                ? " and " + (labels.size() - MAX_LABELS_SHOWN) + " more"
                                : "")));
        return text.toString();
    }

    private static ObjectNode asJson(StreamReport report) {
        StreamInfo stream = report.stream();
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("name", stream.name())
                .put("type", stream.spec().type())
                .put("host", stream.host())
                .put("source_id", stream.sourceId())
                .put("profile", report.profile().map(DeviceProfile::title).orElse(null))
                .put("channel_count", stream.channelCount())
                .put("rate_hz", stream.spec().rateHz())
                .put("measured_hz", StudyResults.finiteOrNull(report.measuredHz()))
                .put("loss", StudyResults.finiteOrNull(report.lossShare()))
                .put("samples", report.samples());
        ArrayNode channels = line.putArray("channels");
        report.channels()
                .forEach(health -> channels.addObject()
                        .put("label", health.channel().label())
                        .put("unit", health.channel().unit())
                        .put("sensor", health.sensor().id())
                        .put("state", health.state()));
        report.events().forEach(line.putObject("events")::put);
        report.warnings().forEach(line.putArray("warnings")::add);
        return line;
    }
}
