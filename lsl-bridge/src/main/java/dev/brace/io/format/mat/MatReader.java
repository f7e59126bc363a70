package dev.brace.io.format.mat;

import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.file.InputFile;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a MAT file that holds an EEGLAB set or a 19-row matrix. */
public final class MatReader {
    private static final int VERSION_BYTE = 124;

    private MatReader() {}

    /** Returns whether these first bytes, read as Latin-1, end in the version and the byte-order mark of a MAT file. */
    public static boolean recognises(String head) {
        return Stream.of("\0\1IM", "\1\0MI", "\0\2IM").anyMatch(mark -> head.startsWith(mark, VERSION_BYTE));
    }

    public static Recording read(InputFile file) {
        byte[] mark = file.bytes(VERSION_BYTE, 4);
        MatFile mat = mark[1] == 2
                ? new Hdf5MatFile(file)
                : new Level5MatFile(file, mark[2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        try {
            Map<String, MatValue> variables = mat.variables();
            MatValue set = variables.containsKey("srate")
                    ? new MatValue.Structs(variables.entrySet().stream()
                            .collect(Collectors.toMap(Map.Entry::getKey, entry -> List.of(entry.getValue()))))
                    : variables.getOrDefault("EEG", MatValue.EMPTY);
            return set.fieldValues("nbchan").isEmpty()
                    ? GtecMatrixReader.read(file, variables, mat)
                    : new EeglabSetReader(file, set).read(mat);
        } catch (RuntimeException e) {
            mat.close();
            throw e;
        }
    }
}
