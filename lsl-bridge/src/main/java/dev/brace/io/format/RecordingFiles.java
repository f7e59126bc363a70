package dev.brace.io.format;

import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SensorAssignment;
import dev.brace.io.device.ProfiledXdfRecording;
import dev.brace.io.format.brainvision.BrainVisionReader;
import dev.brace.io.format.c3d.C3dReader;
import dev.brace.io.format.csv.CsvReader;
import dev.brace.io.format.edf.EdfReader;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;
import dev.brace.io.format.mat.MatReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Opens a recording with the reader for its format. */
public final class RecordingFiles {
    private static final String SUPPORTED_FORMATS =
            "Brace reads XDF, BrainVision, EDF, BDF, EEGLAB, MAT, C3D, and CSV or TSV with a header.";

    private RecordingFiles() {}

    public static Recording open(Path path) {
        return open(path, OptionalDouble.empty());
    }

    public static Recording open(Path path, OptionalDouble rateHz) {
        return open(path, rateHz, List.of());
    }

    /**
     * Opens a recording.
     *
     * @param rateHz the rate of a table that has no time column and states none; other files state their own
     * @throws BadInputException if no complete data can be read from the file
     */
    public static Recording open(Path path, OptionalDouble rateHz, List<SensorAssignment> sensors) {
        return SensorCheckedRecording.of(read(path, rateHz), sensors);
    }

    /** Chooses the reader by the file's first bytes where they identify a format, and otherwise by its extension. */
    private static Recording read(Path path, OptionalDouble rateHz) {
        String head;
        try (InputFile file = InputFile.open(path)) {
            head = new String(file.bytes(0, 256), StandardCharsets.ISO_8859_1);
        }
        if (head.startsWith("XDF:")) {
            return InputFile.read(path, ProfiledXdfRecording::read);
        }
        if (head.startsWith("\u00ffBIOSEMI") || head.matches("0 {7}[^\r\n]{248}")) {
            return InputFile.read(path, EdfReader::read);
        }
        if (MatReader.recognises(head)) {
            return InputFile.read(path, MatReader::read);
        }
        String extension =
                path.getFileName().toString().replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
        return switch (extension) {
            case "vhdr", "vmrk", "eeg" -> BrainVisionReader.read(path);
            case "c3d" -> InputFile.read(path, C3dReader::read);
            case "fdt" -> throw InputFile.error(path, "it holds only samples. Name the .set file that goes with it.");
            case "set", "mat" ->
                throw InputFile.error(
                        path, "it is cut, or not a MAT file of version 5 to 7.3. Copy it again, or save it with -v7.");
            case "xdf", "edf", "bdf" ->
                throw InputFile.error(
                        path,
                        "it does not begin with a whole " + extension.toUpperCase(Locale.ROOT)
                                + " header, so it is cut or of another kind. " + SUPPORTED_FORMATS);
            default -> InputFile.read(path, file -> readTable(file, rateHz));
        };
    }

    private static Recording readTable(InputFile file, OptionalDouble rateHz) {
        String first = new LineReader(file).next();
        if (first != null && first.chars().anyMatch(c -> c < '\t' || (c > '\r' && c < ' '))) {
            throw file.error("this is not a kind of recording that Brace knows. " + SUPPORTED_FORMATS);
        }
        return CsvReader.read(file, rateHz);
    }
}
