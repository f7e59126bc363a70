package dev.brace.dsp.gait;

/** Finds one foot's heel strikes sample by sample, without allocating. A strike is known a little after it happens. */
public interface HeelStrikeDetector {
    /** The time of the strike that this sample confirms; NaN if it confirms none. */
    double push(double timeS, double value);

    /** Forgets the past, as after a gap. */
    void restart();
}
