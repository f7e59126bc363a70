package dev.brace.bench.fuzz;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.csv.EventsReader;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Fuzzes a file reader. It must give an error message, or a recording in which every sample can be read and has a value
 * for each channel.
 */
final class FileTarget implements FuzzTarget {
    /** Lists the kinds of file that an input is written as. The companion files beside it stay unchanged. */
    enum Kind {
        XDF("a.xdf"),
        EDF("a.edf"),
        VHDR("a.vhdr"),
        VMRK("a.vmrk"),
        CSV("a.csv"),
        EVENTS("a.tsv"),
        MAT5("a.mat"),
        MAT73("a.mat"),
        C3D("a.c3d");

        private final String fileName;

        Kind(String fileName) {
            this.fileName = fileName;
        }
    }

    private final Kind kind;
    private final ScratchFile scratch;

    FileTarget(Kind kind) {
        this.kind = kind;
        scratch = new ScratchFile(kind.fileName);
    }

    @Override
    public Stream<byte[]> seeds() {
        try {
            return FileSeeds.of(kind, scratch.path).stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void check(byte[] input) throws IOException {
        Path file = scratch.write(input);
        try (Recording recording = kind == Kind.EVENTS
                ? InputFile.read(file, EventsReader::read)
                : RecordingFiles.open(file, OptionalDouble.of(100))) {
            for (int stream = 0; stream < recording.streams().size(); stream++) {
                int channels = recording.streams().get(stream).channels().size();
                for (SampleCursor cursor = recording.samples(stream); cursor.next(); ) {
                    FuzzTarget.require(cursor.values().length == channels, "a sample has a value for each channel");
                }
            }
            recording.markers().forEach(m -> FuzzTarget.require(Double.isFinite(m.timeS()), "a marker has a time"));
        } catch (BadInputException e) {
            String message = String.valueOf(e.getMessage());
            FuzzTarget.require(message.equals(FileText.printable(message)), "a refusal is one printable line");
        }
    }
}
