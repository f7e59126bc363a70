package dev.brace.dsp.filter;

import dev.brace.dsp.signal.SampleSink;

/**
 * Resamples by linear interpolation between the two newest samples. It counts samples and ignores their timestamps, so
 * jitter does not distort the signal. Apply a low-pass filter first when decimating.
 */
public final class Resampler {
    private final double samplesPerOutput;
    private final double[] previous;
    private final double[] output;
    private long inputCount;
    private long outputCount;

    public Resampler(double fromHz, double toHz, int channels) {
        samplesPerOutput = fromHz / toHz;
        previous = new double[channels];
        output = new double[channels];
    }

    /**
     * Pushes every output that this sample completes to the sink. Each output carries this sample's time, because this
     * is the newest sample that it used.
     */
    public void push(double timeS, double[] sample, SampleSink sink) {
        // The tolerance keeps rounding from delaying an output that falls exactly on this sample.
        while (outputCount * samplesPerOutput <= inputCount + 1e-6) {
            double weightOfPrevious = Math.max(0, inputCount - outputCount * samplesPerOutput);
            for (int c = 0; c < output.length; c++) {
                output[c] = sample[c] + weightOfPrevious * (previous[c] - sample[c]);
            }
            outputCount++;
            sink.push(timeS, output);
        }
        System.arraycopy(sample, 0, previous, 0, previous.length);
        inputCount++;
    }

    public void restart() {
        inputCount = 0;
        outputCount = 0;
    }
}
