package dev.brace.app.study.connectivity;

import dev.brace.dsp.connectivity.PacketActivity;


/**
 * How recordings are compared.
 *
 * @param depth of the tree of wavelet packets
 * @param components the most principal components that the classifier sees
 * @param seed for the folds and the shuffles
 */
public record ConnectivitySettings(String channel, int depth, int components, int shuffles, long seed) {
    public ConnectivitySettings {
        require("--depth", depth, PacketActivity.LEAST_DEPTH, PacketActivity.MAX_DEPTH);
        require("--components", components, 1, 50);
        require("--shuffles", shuffles, 99, 9999);
    }

    private static void require(String flag, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    flag + " must be from " + least + " to " + most + ", not " + value + ".");
        }
    }
}
