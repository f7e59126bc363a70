package dev.brace.app.recording;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.xdf.XdfWriter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Where a {@link XdfRecorder} gets its files. */
@FunctionalInterface
public interface RecordingFolder {
    /**
     * A new, empty file.
     *
     * @throws BadInputException if it cannot be made
     */
    XdfWriter next();

    /** Files named by the local time, in a folder that is made if need be. */
    static RecordingFolder in(Path folder, String version) {
        return () -> {
            try {
                Files.createDirectories(folder);
            } catch (IOException e) {
                throw new BadInputException(
                        "cannot record in " + folder + " (" + e + "). Name a folder that you may write to.", e);
            }
            String stem = DateTimeFormatter.ofPattern("'brace-'uuuuMMdd-HHmmss", Locale.ROOT)
                    .format(LocalDateTime.now(ZoneId.systemDefault()));
            Path path = folder.resolve(stem + ".xdf");
            for (int n = 2; Files.exists(path, LinkOption.NOFOLLOW_LINKS); n++) {
                path = folder.resolve(stem + "_" + n + ".xdf");
            }
            return XdfWriter.create(path, version);
        };
    }
}
