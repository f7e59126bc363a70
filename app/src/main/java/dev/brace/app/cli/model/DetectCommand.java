package dev.brace.app.cli.model;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.options.BodyChannelsOption;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.EngineChoice;
import dev.brace.app.cli.options.ExcludedElectrodesOption;
import dev.brace.app.cli.options.RuleOptions;
import dev.brace.app.cli.options.SignalOptions;
import dev.brace.app.daemon.state.StateReplay;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.InputRequirement;
import dev.brace.model.detector.Rule;
import dev.brace.model.detector.body.BodyChannels;
import dev.brace.model.file.ModelFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "detect",
        description = "Prints the alerts that the daemon would have sent.",
        footer = {
            "",
            "Examples:",
            "  brace detect trial.xdf --model p1.brace",
            "  brace detect standing.xdf --feet -11,11",
            "  brace detect walk.xdf --gait-model p1.gait"
        })
public final class DetectCommand implements Runnable {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Recordings.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--model", paramLabel = "MODEL", description = "A file from 'brace train'.")
    @Nullable
    Path modelFile;

    @Option(names = "--engine", paramLabel = "E", description = "frozen (default) or dl4j.")
    EngineChoice engine = EngineChoice.FROZEN;

    @Option(
            names = "--states",
            description = "Also print each change of the state that the daemon would have reported.")
    boolean states;

    @Mixin
    ExcludedElectrodesOption electrodes = new ExcludedElectrodesOption();

    @Mixin
    BodyChannelsOption bodyOption = new BodyChannelsOption();

    @Mixin
    RuleOptions ruleOptions = new RuleOptions();

    @Mixin
    SignalOptions recordingOptions = new SignalOptions();

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public void run() {
        List<Rule> rules = ruleOptions.rules();
        if (modelFile == null && rules.isEmpty()) {
            throw new ParameterException(
                    output.spec.commandLine(),
                    "Nothing to detect with. Give --model MODEL, --gait-model FILE or --feet BACK,FRONT.");
        }
        Optional<Model> model = Optional.ofNullable(modelFile).map(ModelFile::read);
        List<String> excluded = model.map(electrodes::labelsFor).orElse(List.of());
        BodyChannels bodyChannels = bodyOption.channels();
        model.ifPresent(loaded -> bodyChannels.warnings(loaded).forEach(warning -> output.warn(warning + ".")));
        for (Path file : files) {
            StateReplay replay =
                    new StateReplay(new AlertPrinter(file), (status, atS) -> printState(file, status, atS));
            List<InputRequirement> requirements = new ArrayList<>();
            model.ifPresent(loaded ->
                    requirements.addAll(new Detector(loaded, engine, excluded, bodyChannels, replay).requirements()));
            rules.forEach(rule -> requirements.addAll(rule.start(replay, work -> work)));
            try (Recording recording = recordingOptions.open(file)) {
                replay.play(requirements, recording).forEach(warning -> output.warn(file + ": " + warning + "."));
            } catch (BadInputException e) {
                throw e.withFileName(file.toString());
            }
        }
    }

    private void printState(Path file, Status status, double atS) {
        if (!states) {
            return;
        }
        if (!output.json) {
            output.printLine("%10.3f s  %s  %s", atS, status.describe(), files.size() > 1 ? file : "");
            return;
        }
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("state", status.state().id())
                .put("reason", status.reason().id())
                .put("detail", status.detail());
        Status.sensorIds(status.sensors()).forEach(line.putArray("sensors")::add);
        output.printJson(line.put("at_s", Math.rint(atS * 1e6) / 1e6).put("file", file.toString()));
    }

    private void printAlert(Path file, AlertKind kind, double timeS, float confidence, int sensors, BodyState body) {
        if (!output.json) {
            output.printLine(
                    "%10.3f s  %-12s  confidence %.2f  %-14s %s",
                    timeS,
                    kind.id(),
                    confidence,
                    String.join("+", Status.sensorIds(sensors)),
                    files.size() > 1 ? file : "");
            return;
        }
        ObjectNode alert = JsonNodeFactory.instance
                .objectNode()
                .put("kind", kind.id())
                .put("time_s", Math.rint(timeS * 1e6) / 1e6)
                .put("confidence", confidence)
                .put("file", file.toString());
        Status.sensorIds(sensors).forEach(alert.putArray("sensors")::add);
        body.jsonFields().forEach(alert::putPOJO);
        output.printJson(alert);
    }

    private final class AlertPrinter implements DetectorListener {
        private final Path file;
        private BodyState body = BodyState.UNKNOWN;

        AlertPrinter(Path file) {
            this.file = file;
        }

        @Override
        public void bodyState(long packed) {
            body = BodyState.unpack(packed);
        }

        @Override
        public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
            printAlert(file, kind, timeS, confidence, sensors, body);
            body = BodyState.UNKNOWN;
        }
    }
}
