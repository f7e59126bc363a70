package dev.brace.app.cli.live;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.model.ConsoleTraining;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.SecondsConverter;
import dev.brace.app.cli.options.TerminalProgressBar;
import dev.brace.app.demo.DemoListener;
import dev.brace.app.demo.DemoModel;
import dev.brace.app.demo.DemoSession;
import dev.brace.app.demo.DemoSummary;
import dev.brace.app.protocol.Frame;
import dev.brace.app.server.Acknowledgement;
import dev.brace.app.server.Ports;
import dev.brace.app.settings.ConfigOptions;
import dev.brace.dsp.signal.Marker;
import dev.brace.io.format.file.FileText;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Shows the whole chain with no hardware: a simulated walker, LSL, the daemon and a controller.",
        footer = {
            "",
            "The first run trains a model, and caches it. The daemon takes free ports unless told otherwise, so",
            "that no waiting controller is sent simulated alerts.",
            "",
            "Example:",
            "  brace demo --duration 60"
        })
public final class DemoCommand implements Callable<Integer>, DemoListener {
    @Option(
            names = "--duration",
            paramLabel = "S",
            converter = SecondsConverter.class,
            description = "Seconds to walk, from 6 up. Default: 60.")
    Duration duration = Duration.ofSeconds(60);

    @Option(names = "--cache", paramLabel = "DIR", description = "Where the model is kept. Default: ${DEFAULT-VALUE}.")
    Path cacheFolder = DemoModel.defaultCacheFolder();

    @Mixin
    CommandOutput output = new CommandOutput();

    @Mixin
    PortOptions portOptions = new PortOptions(Ports.ANY);

    @Override
    public Integer call() throws InterruptedException, IOException {
        DemoSession demo = new DemoSession(
                duration, ConsoleTraining.workspace(Path.of("."), List.of(ConfigOptions.NO_CONFIG_FLAG)));
        Model model = DemoModel.loadOrTrain(cacheFolder, this::train, this::log);
        return GracefulShutdown.runUntilStopped(stopRequested -> {
            DemoSummary summary = demo.run(model, portOptions.ports(), this, this::log, stopRequested);
            print(asJson(summary), asText(summary));
            Optional<String> failure = summary.failure().filter(why -> !stopRequested.getAsBoolean());
            failure.ifPresent(
                    why -> log("brace: the demo failed: " + why + ". If the computer is very busy, try again."));
            return failure.isPresent() ? 1 : 0;
        });
    }

    @Override
    public void onEvent(Marker event) {
        print(
                newJsonObject().put("event", event.label()).put("onset_s", event.timeS()),
                String.format(Locale.ROOT, "%7.2f s  simulated %s", event.timeS(), event.label()));
    }

    @Override
    public void onAlert(Frame frame, double receivedS, @Nullable Marker cause) {
        Frame.Alert alert = frame.alert();
        ObjectNode line = newJsonObject()
                .put("kind", alert.kind().id())
                .put("time_s", alert.timeS())
                .put("confidence", alert.confidence())
                .put("received_s", receivedS);
        String when = "with no slip (false alert)";
        if (cause != null) {
            double delayMs = 1e3 * (receivedS - cause.timeS());
            line.put("after", cause.label()).put("delay_ms", delayMs);
            when = String.format(Locale.ROOT, "%3.0f ms after the %s", delayMs, cause.label());
        }
        print(
                line,
                String.format(
                        Locale.ROOT,
                        "%7.2f s    %-12s alert %s, confidence %.2f",
                        receivedS,
                        alert.kind().id(),
                        when,
                        alert.confidence()));
    }

    @Override
    public void onAction(String action, double timeS) {
        print(
                newJsonObject().put("controller", action).put("at_s", timeS),
                String.format(Locale.ROOT, "%7.2f s      the controller %s", timeS, action));
    }

    @Override
    public void onAcknowledgement(Acknowledgement acknowledgement, double timeS, double afterSlipMs) {
        String kind = acknowledgement.kind().id();
        String outcome = acknowledgement.outcome().id();
        print(
                newJsonObject()
                        .put("acknowledged", kind)
                        .put("outcome", outcome)
                        .put("at_s", timeS)
                        .put("after_slip_ms", afterSlipMs),
                String.format(
                        Locale.ROOT,
                        "%7.2f s      %s acknowledged: %s %.0f ms after the slip",
                        timeS,
                        kind,
                        outcome,
                        afterSlipMs));
    }

    private Model train() {
        try (TerminalProgressBar progress = new TerminalProgressBar("Training", output.err())) {
            return DemoModel.train(progress);
        }
    }

    private static ObjectNode asJson(DemoSummary summary) {
        ObjectNode line = newJsonObject();
        ObjectNode fields = line.putObject("summary")
                .put("simulated", true)
                .put("duration_s", summary.durationS())
                .put("slips", summary.slips())
                .put("knock_alerts", summary.knockAlerts())
                .put("false_alerts", summary.falseAlerts())
                .put("lost_alerts", summary.lostAlerts());
        for (AlertKind kind : DemoSummary.TIERS) {
            ObjectNode tier = fields.putObject(kind.id()).put("detected", summary.detected(kind));
            summary.medianDelayMs(kind).ifPresent(ms -> tier.put("median_delay_ms", ms));
        }
        ObjectNode acknowledged = fields.putObject("acknowledged")
                .put("slips", summary.acknowledgedMs().size());
        summary.medianAcknowledgedMs().ifPresent(ms -> acknowledged.put("median_delay_ms", ms));
        return line;
    }

    private static String asText(DemoSummary summary) {
        StringBuilder text = new StringBuilder(
                String.format(Locale.ROOT, "%nSummary of %.0f s of simulated walking%n", summary.durationS()));
        for (AlertKind kind : DemoSummary.TIERS) {
            text.append(String.format(
                    Locale.ROOT, "  %-13s %d of %d slips", kind.id(), summary.detected(kind), summary.slips()));
            summary.medianDelayMs(kind)
                    .ifPresent(ms ->
                            text.append(String.format(Locale.ROOT, ", median %.0f ms from slip to subscriber", ms)));
            text.append(System.lineSeparator());
        }
        summary.medianAcknowledgedMs()
                .ifPresent(ms -> text.append(String.format(
                        Locale.ROOT,
                        "  acted on      %d of %d slips, median %.0f ms from slip to acknowledgement%n",
                        summary.acknowledgedMs().size(),
                        summary.slips(),
                        ms)));
        return text
                + String.format(
                        Locale.ROOT,
                        "  false alerts  %d, and %d from knocks on the cable%n",
                        summary.falseAlerts(),
                        summary.knockAlerts())
                + "The data are simulated: this shows that the chain works, not how well it detects in a person.";
    }

    private void print(ObjectNode asJson, String asText) {
        if (output.json) {
            output.printJson(asJson);
        } else {
            asText.lines().forEach(line -> output.printLine("%s", line));
        }
    }

    private void log(String line) {
        output.err().println(FileText.printable(line));
    }

    private static ObjectNode newJsonObject() {
        return JsonNodeFactory.instance.objectNode();
    }
}
