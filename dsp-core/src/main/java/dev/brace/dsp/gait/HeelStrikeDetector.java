package dev.brace.dsp.gait;

/**
 * Detects one foot's heel strikes sample by sample, without allocating. A strike is reported shortly after it happens.
 */
public interface HeelStrikeDetector {
    /** Returns the time of the strike that this sample confirms, or NaN if it confirms none. */
    double push(double timeS, double value);

    /** Discards the detector's state, for example after a gap. */
    void restart();
}
