package dev.brace.model.api;

/** Hears alerts, on the thread that pushes the samples. Detection waits for it, so it should not block. */
@FunctionalInterface
public interface AlertListener {
    /** What an alert says. Later releases may add kinds. */
    enum Kind {
        /** A force plate or an IMU felt something. */
        PERTURBATION,
        /** The EEG shows that the person felt a loss of balance. */
        N1,
        /** Balance is poor, though nothing has happened yet. */
        INSTABILITY
    }

    /**
     * One alert.
     *
     * @param timeS the time of the newest sample that the decision used
     * @param confidence 0.5 at the threshold, and towards 1 the further above it
     */
    void alert(Kind kind, double timeS, float confidence);
}
