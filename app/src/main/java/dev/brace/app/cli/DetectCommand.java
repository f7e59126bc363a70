package dev.brace.app.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.wire.Status;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.file.ModelFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "detect",
        description = "Prints the alerts that the daemon would have sent.",
        footer = {"", "Example:", "  brace detect trial.xdf --model p1.brace"})
final class DetectCommand implements Runnable {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Recordings.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--model", required = true, paramLabel = "MODEL", description = "A file from 'brace train'.")
    Path modelFile = Path.of("");

    @Option(names = "--engine", paramLabel = "E", description = "frozen (default) or dl4j.")
    Engine engine = Engine.FROZEN;

    @Mixin
    SignalOptions recordings = new SignalOptions();

    @Mixin
    Output output = new Output();

    @Override
    public void run() {
        Model model = ModelFile.read(modelFile);
        for (Path file : files) {
            Detector detector = new Detector(
                    model, engine, (kind, timeS, confidence, sensors) -> print(file, kind, timeS, confidence, sensors));
            try (Recording recording = recordings.open(file)) {
                detector.play(recording).forEach(warning -> output.warn(file + ": " + warning + "."));
            } catch (BadInputException e) {
                throw e.in(file.toString());
            }
        }
    }

    private void print(Path file, AlertKind kind, double timeS, float confidence, int sensors) {
        if (!output.json) {
            output.line(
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
        output.json(alert);
    }
}
