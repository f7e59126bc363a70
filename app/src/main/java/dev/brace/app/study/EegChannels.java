package dev.brace.app.study;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Signal;

/** Finds the EEG channels that a study's options name. */
public final class EegChannels {

    private EegChannels() {}

    /** Returns a channel's index, or refuses with the labels that {@code flag} could be given instead. */
    public static int require(Signal eeg, String label, String flag) {
        return eeg.findChannel(label)
                .orElseThrow(() ->
                        new BadInputException("there is no EEG channel '" + label + "'. Leave this file out, or give "
                                + flag + " one of these: " + String.join(", ", eeg.labels()) + "."));
    }
}
