package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.recording.XdfRecorder;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the page whether a recording is being written, to where, and how long the disk will last at that rate. */
final class RecordingPanel {
    private static final long MEASURING_NS = 3_000_000_000L;

    private @Nullable Path measuredFile;
    private long measuredNs;
    private long measuredBytes;
    private double bytesPerS;

    void addToPanel(Optional<XdfRecorder> recorder, ConsoleWorkspace workspace, ObjectNode panel) {
        ObjectNode node = panel.putObject("recording");
        if (recorder.isPresent()) {
            Path file = recorder.get().file();
            measure(file);
            long freeBytes = file.toFile().getUsableSpace();
            node.put("file", workspace.shortName(file))
                    .put("path", file.toAbsolutePath().normalize().toString())
                    .put("failed", !recorder.get().isWorking())
                    .put("free_bytes", freeBytes);
            if (bytesPerS > 0) {
                node.put("left_s", Math.floor(freeBytes / bytesPerS));
            }
        }
    }

    /** The rate of the last file serves until the new one has been measured. */
    private void measure(Path file) {
        long nowNs = System.nanoTime();
        boolean sameFile = file.equals(measuredFile);
        if (!sameFile || nowNs - measuredNs >= MEASURING_NS) {
            long bytes = file.toFile().length();
            bytesPerS = sameFile ? 1e9 * (bytes - measuredBytes) / (nowNs - measuredNs) : bytesPerS;
            measuredFile = file;
            measuredNs = nowNs;
            measuredBytes = bytes;
        }
    }
}
