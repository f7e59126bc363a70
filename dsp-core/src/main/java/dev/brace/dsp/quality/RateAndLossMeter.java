package dev.brace.dsp.quality;

/**
 * Measures the rate and the sample loss of a run of samples. Loss is counted as the detector counts it, so timestamp
 * jitter is not mistaken for it.
 */
public final class RateAndLossMeter {
    private final double statedHz;
    private final SampleLossDetector lossDetector;
    private long samples;
    private double lostSamples;
    private double firstS = Double.NaN;
    private double lastS = Double.NaN;

    public RateAndLossMeter(double statedHz) {
        this.statedHz = statedHz;
        lossDetector = new SampleLossDetector(statedHz);
    }

    /** Counts a sample. The counter is the device's own, or NaN if it has none. */
    public void add(double timeS, double counter) {
        if (statedHz > 0) {
            int missing = lossDetector.lostBefore(timeS, counter);
            lostSamples += missing == SampleLossDetector.BREAK
                    ? Math.max(0, Math.rint((timeS - lastS) * statedHz) - 1)
                    : missing;
        }
        firstS = samples++ == 0 ? timeS : firstS;
        lastS = timeS;
    }

    public long samples() {
        return samples;
    }

    /** Returns the time from the first sample to the last, or NaN if there is no sample. */
    public double spanS() {
        return lastS - firstS;
    }

    public double measuredHz() {
        return (samples - 1) / spanS();
    }

    /** Returns the share of the expected samples that were lost, or NaN if the stream states no rate. */
    public double lossShare() {
        return statedHz > 0 ? lostSamples / (lostSamples + samples) : Double.NaN;
    }
}
