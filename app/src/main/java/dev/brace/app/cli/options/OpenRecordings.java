package dev.brace.app.cli.options;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.file.InputFile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Several recordings, open together. */
public record OpenRecordings(List<Recording> recordings) implements AutoCloseable {
    /** A file given twice would be on both sides of a fold, so that is refused. */
    public static OpenRecordings open(List<Path> files, RecordingOptions options) {
        Set<Path> seen = new HashSet<>();
        OpenRecordings batch = new OpenRecordings(new ArrayList<>());
        try {
            for (Path file : files) {
                if (!seen.add(InputFile.identity(file))) {
                    throw new BadInputException(file + " is given twice. Name each file once.");
                }
                batch.recordings.add(options.open(file));
            }
            return batch;
        } catch (BadInputException e) {
            batch.close();
            throw e;
        }
    }

    @Override
    public void close() {
        recordings.forEach(Recording::close);
    }
}
