package dev.brace.app.cli.live;

import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.SecondsConverter;
import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.app.survey.StreamReport;
import dev.brace.app.survey.StreamSurvey;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.device.DeviceProfile;
import dev.brace.io.device.RateMeasuringLsl;
import dev.brace.io.format.file.FileText;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
    private static final int MOST_LABELS_SHOWN = 16;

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
        List<StreamOverrides> amendments = streamOptions.amendments(Long.MAX_VALUE);
        List<StreamReport> findings;
        try (Lsl lsl = new RateMeasuringLsl(lslOptions.open())) {
            findings = StreamSurvey.of(lsl, amendments, duration);
        }
        if (findings.isEmpty()) {
            throw new BadInputException("No stream found. " + lslOptions.searched());
        }
        for (StreamReport finding : findings) {
            if (output.json) {
                output.json(asJson(finding));
            } else {
                print(finding);
            }
        }
        return 0;
    }

    private void print(StreamReport finding) {
        output.line("%s", finding.stream().summary());
        finding.profile().ifPresent(profile -> row("profile", profile.title()));
        if (Double.isFinite(finding.measuredHz())) {
            row(
                    "measured",
                    Table.number(finding.measuredHz(), 1) + " Hz"
                            + (Double.isFinite(finding.lossShare())
                                    ? ", " + Table.number(100 * finding.lossShare(), 1) + " % lost"
                                    : ""));
        }
        finding.channels().stream()
                .collect(Collectors.groupingBy(StreamReport.ChannelHealth::sensor, TreeMap::new, Collectors.toList()))
                .forEach((sensor, channels) -> row(sensor.id(), health(channels)));
        if (finding.stream().isMarkers() || !finding.events().isEmpty()) {
            String heard = finding.events().entrySet().stream()
                    .map(event -> FileText.quote(event.getKey()) + " (" + event.getValue() + ")")
                    .collect(Collectors.joining(", "));
            row("events", heard.isEmpty() ? "none while listening" : heard);
        }
        finding.warnings().forEach(warning -> row("warning", warning));
    }

    private void row(String name, String text) {
        output.line("  %-9s %s", name, text);
    }

    private static String health(List<StreamReport.ChannelHealth> channels) {
        StringJoiner text = new StringJoiner("; ");
        text.add(channels.stream().filter(StreamReport.ChannelHealth::isGood).count() + " of " + channels.size() + " good");
        channels.stream()
                .filter(channel -> !channel.isGood())
                .collect(Collectors.groupingBy(
                        StreamReport.ChannelHealth::state,
                        TreeMap::new,
                        Collectors.mapping(c -> c.channel().label(), Collectors.toList())))
                .forEach((state, labels) -> text.add(state.replace('_', ' ') + ": "
                        + labels.stream().limit(MOST_LABELS_SHOWN).collect(Collectors.joining(", "))
                        + (labels.size() > MOST_LABELS_SHOWN
                                ? " and " + (labels.size() - MOST_LABELS_SHOWN) + " more"
                                : "")));
        return text.toString();
    }

    private static ObjectNode asJson(StreamReport finding) {
        StreamInfo stream = finding.stream();
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("name", stream.name())
                .put("type", stream.spec().type())
                .put("host", stream.host())
                .put("source_id", stream.sourceId())
                .put("profile", finding.profile().map(DeviceProfile::title).orElse(null))
                .put("channel_count", stream.channelCount())
                .put("rate_hz", stream.spec().rateHz())
                .put("measured_hz", StudyResults.orNull(finding.measuredHz()))
                .put("loss", StudyResults.orNull(finding.lossShare()))
                .put("samples", finding.samples());
        ArrayNode channels = line.putArray("channels");
        finding.channels()
                .forEach(health -> channels.addObject()
                        .put("label", health.channel().label())
                        .put("unit", health.channel().unit())
                        .put("sensor", health.sensor().id())
                        .put("state", health.state()));
        finding.events().forEach(line.putObject("events")::put);
        finding.warnings().forEach(line.putArray("warnings")::add);
        return line;
    }
}
