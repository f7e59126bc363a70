package dev.brace.model.detector;

/**
 * Follows the EEG through the time in which an N1 can confirm a perturbation. Firmware relaxes when told that none
 * came, so any doubt ends the window with no verdict.
 */
final class ConfirmationWindow {
    /** An N1 could hide in a longer gap between two scores. */
    private static final double MAX_GAP_S = 0.06;

    private boolean open;
    private double perturbationS;
    private double watchedToS;

    void open(double timeS) {
        open = true;
        perturbationS = timeS;
        watchedToS = timeS + AlertFusion.SUPPORT_FROM_S;
    }

    /**
     * Takes an EEG score, and returns whether it closes a window that was quiet throughout.
     *
     * @param quiet whether the score is under its threshold, and a higher one could have raised an alert
     */
    boolean closesUnconfirmed(double timeS, boolean quiet) {
        if (!open || AlertFusion.between(watchedToS, timeS) < 0) {
            return false;
        }
        boolean watched = quiet && AlertFusion.between(watchedToS, timeS) <= MAX_GAP_S;
        boolean over = AlertFusion.between(perturbationS, timeS) > AlertFusion.SUPPORT_TO_S;
        watchedToS = timeS;
        open = watched && !over;
        return watched && over;
    }
}
