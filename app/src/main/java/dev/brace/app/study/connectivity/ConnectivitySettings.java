package dev.brace.app.study.connectivity;

import dev.brace.dsp.connectivity.PacketActivity;

/**
 * Holds the settings of the connectivity study.
 *
 * @param depth the depth of the wavelet packet tree
 * @param components the largest number of principal components that the classifier uses
 * @param seed the seed for the folds and the permutations
 */
public record ConnectivitySettings(String channel, int depth, int components, int shuffles, long seed) {
    public ConnectivitySettings {
        requireInRange("--depth", depth, PacketActivity.MIN_DEPTH, PacketActivity.MAX_DEPTH);
        requireInRange("--components", components, 1, 50);
        requireInRange("--shuffles", shuffles, 99, 9999);
    }

    private static void requireInRange(String flag, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(flag + " must be from " + min + " to " + max + ", not " + value + ".");
        }
    }
}
