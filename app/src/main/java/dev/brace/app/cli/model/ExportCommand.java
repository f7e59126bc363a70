package dev.brace.app.cli.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.OutputFiles;
import dev.brace.io.format.file.FileNames;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import dev.brace.model.inference.network.Shape;
import dev.brace.model.inference.onnx.OnnxExport;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes a model's networks as ONNX, with its preprocessing and thresholds described in JSON.",
        footer = {"", "Example:", "  brace export p1.brace --out p1-onnx"})
public final class ExportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = "A model from 'brace train'.")
    @SuppressWarnings("NullAway.Init")
    Path file;

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "The new folder to write. Default: the model's name and -onnx, in the working directory.")
    @Nullable
    Path out;

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public Integer call() {
        Model model = ModelFile.read(file);
        String stem = FileNames.stem(file);
        OnnxExport export = OnnxExport.write(model, out != null ? out : OutputFiles.unusedPath(stem + "-onnx", ""));
        if (output.json) {
            output.printJson(toJson(model, export));
            return 0;
        }
        for (int i = 0; i < model.inputs().size(); i++) {
            Input input = model.inputs().get(i);
            Shape window = input.network().input();
            output.printLine(
                    "%s: the network for '%s', on windows of %d steps by %d channels",
                    export.networks().get(i), input.stream(), window.steps(), window.channels());
        }
        output.printLine("%s: how to make those windows, and the thresholds", export.description());
        return 0;
    }

    private static ObjectNode toJson(Model model, OnnxExport export) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("description", export.description().toString());
        ArrayNode networks = root.putArray("networks");
        for (int i = 0; i < model.inputs().size(); i++) {
            networks.addObject()
                    .put("file", export.networks().get(i).toString())
                    .put("sensor", model.sensors().get(i).id())
                    .put("stream", model.inputs().get(i).stream());
        }
        return root;
    }
}
