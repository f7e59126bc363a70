package dev.brace.app.recording;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.FileNames;
import dev.brace.io.format.xdf.XdfWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Creates the files that an {@link XdfRecorder} writes. */
@FunctionalInterface
public interface RecordingFolder {
    /**
     * Creates a new, empty file.
     *
     * @throws BadInputException if the file cannot be created
     */
    XdfWriter createFile();

    /** Returns an instance that names its files by the local time. It creates the folder if necessary. */
    static RecordingFolder at(Path folder, String version) {
        return () -> {
            try {
                Files.createDirectories(folder);
            } catch (IOException e) {
                throw new BadInputException(
                        "cannot record in " + folder + " (" + e + "). Name a folder that you may write to.", e);
            }
            String stem = DateTimeFormatter.ofPattern("'brace-'uuuuMMdd-HHmmss", Locale.ROOT)
                    .format(LocalDateTime.now(ZoneId.systemDefault()));
            // An underscore sorts after the dot, so files of the same second are listed in the order of recording.
            return XdfWriter.create(FileNames.unusedPath(folder, stem, '_', ".xdf"), version);
        };
    }
}
