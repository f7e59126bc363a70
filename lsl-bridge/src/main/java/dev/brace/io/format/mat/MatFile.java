package dev.brace.io.format.mat;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.InputFile;
import java.util.Map;

/** Gives the variables of an open MAT file. */
interface MatFile extends AutoCloseable {
    Map<String, MatValue> variables();

    @Override
    void close();

    /**
     * Returns the most that this many stored bytes can hold, because deflate never compresses by more than 1032 to 1.
     */
    static double maxInflatedBytes(long storedBytes) {
        return 1032.0 * storedBytes;
    }

    static BadInputException damaged(InputFile file, String how) {
        return file.error("it is cut or damaged: " + how + ". Copy or save it again.");
    }
}
