package dev.brace.app.cli.options;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.file.InputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Holds several open recordings, and closes them together. */
public record OpenRecordings(List<Recording> recordings) implements AutoCloseable {
    /**
     * Opens every file. A file that is given twice is refused, because it would be in both the training and the test
     * data of a fold.
     */
    public static OpenRecordings open(List<Path> files, RecordingOptions options) {
        return open(files, options::open);
    }

    /** Does the same for a command that has no options for opening recordings. */
    public static OpenRecordings open(List<Path> files, Function<Path, Recording> opener) {
        Set<Path> seen = new HashSet<>();
        OpenRecordings opened = new OpenRecordings(new ArrayList<>());
        try {
            for (Path file : files) {
                if (!seen.add(InputFile.canonicalPath(file))) {
                    throw new BadInputException(file + " is given twice. Name each file once.");
                }
                opened.recordings.add(opener.apply(file));
            }
            return opened;
        } catch (BadInputException e) {
            opened.close();
            throw e;
        }
    }

    @Override
    public void close() {
        recordings.forEach(Recording::close);
    }
}
