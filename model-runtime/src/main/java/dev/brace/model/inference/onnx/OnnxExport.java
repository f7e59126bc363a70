package dev.brace.model.inference.onnx;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Model;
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
 * Holds the paths of a model exported for other runtimes.
 *
 * @param networks an ONNX file for each of the model's inputs, in their order
 * @param description the JSON file, whose contents each ONNX file also holds as metadata
 */
public record OnnxExport(List<Path> networks, Path description) {
    /**
     * Writes the export to a folder that must not exist yet. The description is written last, so a folder that has it
     * is complete.
     */
    public static OnnxExport write(Model model, Path folder) {
        List<String> names = IntStream.range(0, model.inputs().size())
                .mapToObj(input -> fileName(model.sensors(), input))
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

    /**
     * Names a file after the sensor, with a number if there are several. A stream's own name may not be a valid file
     * name.
     */
    private static String fileName(List<Sensor> sensors, int input) {
        Sensor sensor = sensors.get(input);
        int number = Collections.frequency(sensors.subList(0, input + 1), sensor);
        return sensor.id() + (Collections.frequency(sensors, sensor) > 1 ? "-" + number : "") + ".onnx";
    }
}
