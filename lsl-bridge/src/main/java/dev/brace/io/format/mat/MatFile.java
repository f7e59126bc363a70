package dev.brace.io.format.mat;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.InputFile;

import java.util.Map;

/** The variables of an open MAT file. */
interface MatFile extends AutoCloseable {
    Map<String, MatValue> variables();

    @Override
    void close();

    /** Deflate shrinks nothing by more than this, which bounds what a file of a given size can hold. */
    static double mostBytesIn(long storedBytes) {
        return 1032.0 * storedBytes;
    }

    static BadInputException damaged(InputFile file, String how) {
        return file.problem("it is cut or damaged: " + how + ". Copy or save it again.");
    }
}
