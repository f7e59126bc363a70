package dev.brace.dsp.spatial;

/** Re-references EEG to the mean of its channels. */
public final class CommonAverageReference {
    private CommonAverageReference() {}

    /** Subtracts the mean over channels, in place. */
    public static void apply(double[] sample) {
        double sum = 0;
        for (double value : sample) {
            sum += value;
        }
        double mean = sum / sample.length;
        for (int c = 0; c < sample.length; c++) {
            sample[c] -= mean;
        }
    }
}
