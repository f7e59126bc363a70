package dev.brace.model.inference.onnx;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Model;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A model, written out for other runtimes.
 *
 * @param networks an ONNX file for each of the model's inputs, in their order
 * @param description the JSON file, whose contents each ONNX file also holds as metadata
 */
public record OnnxExport(List<Path> networks, Path description) {
    /** Makes the folder, which must be new. The description comes last, so a folder that has it is whole. */
    public static OnnxExport write(Model model, Path folder) {
        List<String> names = IntStream.range(0, model.inputs().size())
                .mapToObj(input -> name(model.sensors(), input))
                .toList();
        OnnxExport export = new OnnxExport(names.stream().map(folder::resolve).toList(), folder.resolve("model.json"));
        JsonNode description = ExportDescription.of(model, names);
        try {
            Files.createDirectory(folder);
            for (int i = 0; i < names.size(); i++) {
                Map<String, String> metadata =
                        Map.of("brace.input", Integer.toString(i), "brace.description", description.toString());
                Files.write(
                        export.networks.get(i),
                        OnnxEncoder.encode(model.inputs().get(i).network(), metadata));
            }
            Files.write(export.description, (description.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8));
            return export;
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(folder + " exists already. Choose another name, or remove it.", e);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write " + folder + ". Check that the folder above it exists, is writable and has room.", e);
        }
    }

    /** By the sensor, numbered if there are several: a stream's own name need not be fit for a file. */
    private static String name(List<Sensor> sensors, int input) {
        Sensor sensor = sensors.get(input);
        int number = Collections.frequency(sensors.subList(0, input + 1), sensor);
        return sensor.id() + (Collections.frequency(sensors, sensor) > 1 ? "-" + number : "") + ".onnx";
    }
}
