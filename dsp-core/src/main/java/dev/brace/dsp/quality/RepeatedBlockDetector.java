package dev.brace.dsp.quality;

import java.util.Arrays;

/**
 * Detects a source that sends the same block of samples again and again, as a driver may do when its device has
 * stopped. It tries one length of block for each sample, and keeps a length while it fits. It does not allocate.
 */
public final class RepeatedBlockDetector {
    /** A coarse sensor at rest may repeat a few of its changes by chance, but not this many. */
    private static final int MIN_REPEATED_CHANGES = 32;

    private final int[] hashes;
    private int next;
    private int lag = 1;
    private int repeatedChanges;

    /** Finds blocks of up to this many samples. */
    public RepeatedBlockDetector(int maxBlock) {
        hashes = new int[Math.max(1, maxBlock)];
    }

    /** Takes one sample, and returns whether the source is repeating itself. A constant signal does not count. */
    public boolean push(double[] sample) {
        int hash = Arrays.hashCode(sample);
        if (hash != earlier(lag)) {
            lag = lag % hashes.length + 1;
            repeatedChanges = 0;
        } else if (hash != earlier(1)) {
            repeatedChanges = Math.min(repeatedChanges + 1, MIN_REPEATED_CHANGES);
        }
        hashes[next] = hash;
        next = (next + 1) % hashes.length;
        return repeatedChanges == MIN_REPEATED_CHANGES;
    }

    private int earlier(int samples) {
        return hashes[Math.floorMod(next - samples, hashes.length)];
    }
}
