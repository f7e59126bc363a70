package dev.brace.app.server;

import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a disarm across a restart, as an empty file that exists while the daemon is disarmed. */
public final class DisarmFile {
    private final Path file;
    private final boolean existed;

    /**
     * Checks now that the file can be written, so that a disarm is not the first to find out.
     *
     * @throws BadInputException if it cannot, or if it is some other file, which arming would delete
     */
    public DisarmFile(Path file) {
        this.file = file.toAbsolutePath();
        existed = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
        try {
            if (existed && (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Files.size(file) > 0)) {
                throw new BadInputException("--disarm-file " + file
                        + " is not an empty file, and arming would delete it. Give a name that nothing else uses.");
            }
            store(true);
            store(existed);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write --disarm-file " + file + ". Check that its folder exists and may be written to.", e);
        }
    }

    /** Returns whether the last run was left disarmed. */
    public boolean existed() {
        return existed;
    }

    /** This waits for the disk, so the sender thread must not call it. */
    void store(boolean disarmed) throws IOException {
        if (!disarmed) {
            Files.deleteIfExists(file);
            return;
        }
        try (FileChannel created = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            created.force(true);
        }
    }
}
