package dev.brace.dsp.filter;

import dev.brace.dsp.signal.SampleSink;


/**
 * Brings any rate to another by straight lines between the two newest samples. It counts samples and ignores their
 * stamps, so jitter does not distort the signal. Low-pass first when decimating.
 */
public final class Resampler {
    private final double samplesPerOutput;
    private final double[] previous;
    private final double[] output;
    private long samples;
    private long outputs;

    public Resampler(double fromHz, double toHz, int channels) {
        samplesPerOutput = fromHz / toHz;
        previous = new double[channels];
        output = new double[channels];
    }

    /** Passes on every output that this sample completes, each with this sample's time: the newest that it used. */
    public void push(double timeS, double[] sample, SampleSink sink) {
        // The allowance keeps rounding from putting off an output that falls exactly on this sample.
        while (outputs * samplesPerOutput <= samples + 1e-6) {
            double back = Math.max(0, samples - outputs * samplesPerOutput);
            for (int c = 0; c < output.length; c++) {
                output[c] = sample[c] + back * (previous[c] - sample[c]);
            }
            outputs++;
            sink.push(timeS, output);
        }
        System.arraycopy(sample, 0, previous, 0, previous.length);
        samples++;
    }

    public void restart() {
        samples = 0;
        outputs = 0;
    }
}
