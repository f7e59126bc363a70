package dev.brace.model.api;

/** Receives alerts on the thread that pushes the samples. Detection waits for it, so it should not block. */
@FunctionalInterface
public interface AlertListener {
    /** The kinds of alert. Later releases may add kinds. */
    enum Kind {
        /** A force plate or an IMU detected a perturbation. */
        PERTURBATION,
        /** The EEG shows that the person felt a loss of balance. */
        N1,
        /** Balance is poor, though nothing has happened yet. */
        INSTABILITY
    }

    /**
     * Receives one alert.
     *
     * @param timeS the time of the newest sample that the decision used
     * @param confidence 0.5 at the threshold, and nearer to 1 the further the score is above it
     */
    void alert(Kind kind, double timeS, float confidence);
}
