package dev.brace.app.daemon.input;

import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.device.DeviceProfile;
import java.util.Locale;

/**
 * Notices a stream that sends its samples in chunks so far apart that each pause looks like a dead source. One thread
 * notes the arrivals, and any thread may ask.
 */
public final class ChunkMeter {
    /** With a little jitter, such a pause is long enough for the daemon to go blind. */
    private static final double LONG_PAUSE_S = 0.15;
    /** Samples that keep arriving for this long are a steady flow, and not one chunk. */
    private static final double MAX_CHUNK_ARRIVAL_S = 0.1;

    private static final int PAUSES_IN_A_ROW = 3;
    private static final double MEMORY_S = 2;
    private static final double ADVISED_CHUNK_S = 0.02;

    private double lastArrivalS = Double.NaN;
    private double chunkStartS = Double.NaN;
    private int longPauses;
    private volatile double firstArrivalS = Double.NaN;
    private volatile boolean hasFlowed;
    private volatile double periodS;
    private volatile double noticedS = Double.NEGATIVE_INFINITY;

    public void arrived(double nowS) {
        if (Double.isNaN(firstArrivalS)) {
            firstArrivalS = nowS;
            chunkStartS = nowS;
        }
        if (nowS - lastArrivalS > LONG_PAUSE_S) {
            longPauses = Math.min(longPauses + 1, PAUSES_IN_A_ROW);
            if (longPauses == PAUSES_IN_A_ROW) {
                periodS = nowS - chunkStartS;
                noticedS = nowS;
            }
            chunkStartS = nowS;
        } else if (nowS - chunkStartS > MAX_CHUNK_ARRIVAL_S) {
            longPauses = 0;
            hasFlowed = true;
        }
        lastArrivalS = nowS;
    }

    /** Returns whether a new stream has sent nothing but lone chunks, too few to be sure about. */
    boolean isUndecided(double nowS) {
        return !hasFlowed && nowS - firstArrivalS < MEMORY_S;
    }

    public boolean areChunksTooLong(double nowS) {
        return nowS - noticedS < MEMORY_S;
    }

    public String advice(StreamSpec stream) {
        return String.format(
                Locale.ROOT,
                "its samples come only every %d ms, which is too late to act on. Lower %s to %d samples or fewer.",
                10 * Math.round(100 * periodS),
                DeviceProfile.chunkSetting(stream),
                Math.max(1, Math.round(stream.rateHz() * ADVISED_CHUNK_S)));
    }
}
