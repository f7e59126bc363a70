package dev.brace.model.training.fit;

/** Varies a body sensor's training windows, so that the network also knows movements that the calibration lacked. */
interface WindowAugmentation {
    /**
     * Changes the window in one slot of a batch. An event may become a response on top of the given baseline window.
     */
    void vary(float[] windows, int slot, boolean event, int baselineStep);

    /** Returns whether a few of the varied baseline windows look like events, so that training must search for them. */
    default boolean makesHardNegatives() {
        return false;
    }
}
