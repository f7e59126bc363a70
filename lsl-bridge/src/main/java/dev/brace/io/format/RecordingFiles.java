package dev.brace.io.format;

import dev.brace.dsp.signal.Recording;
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
import java.util.Locale;
import java.util.OptionalDouble;

/** The way in to every reader. */
public final class RecordingFiles {
    private static final String FORMATS =
            "Brace reads XDF, BrainVision, EDF, BDF, EEGLAB, MAT, C3D, and CSV or TSV with a header.";

    private RecordingFiles() {}

    public static Recording open(Path path) {
        return open(path, OptionalDouble.empty());
    }

    /**
     * Goes by the file's first bytes where they name a format, and then by its extension.
     *
     * @param rateHz the rate of a table without a time column; other files state their own
     * @throws BadInputException if no whole data can be read from it
     */
    public static Recording open(Path path, OptionalDouble rateHz) {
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
            case "fdt" -> throw InputFile.problem(path, "it holds only samples. Name the .set file that goes with it.");
            case "set", "mat" ->
                throw InputFile.problem(
                        path, "it is cut, or not a MAT file of version 5 to 7.3. Copy it again, or save it with -v7.");
            case "xdf", "edf", "bdf" ->
                throw InputFile.problem(
                        path,
                        "it does not begin with a whole " + extension.toUpperCase(Locale.ROOT)
                                + " header, so it is cut or of another kind. " + FORMATS);
            default -> InputFile.read(path, file -> table(file, rateHz));
        };
    }

    private static Recording table(InputFile file, OptionalDouble rateHz) {
        String first = new LineReader(file).next();
        if (first != null && first.chars().anyMatch(c -> c < '\t' || (c > '\r' && c < ' '))) {
            throw file.problem("this is not a kind of recording that Brace knows. " + FORMATS);
        }
        return CsvReader.read(file, rateHz);
    }
}
